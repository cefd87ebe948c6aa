// Takes the beats of AXI4-Stream frames, and judges each frame's shape. A frame has BEATS beats,
// and among them up to EXTRAS more that have extra_i set; with ANY_LENGTH it may have any number.
// All its beats have one tid. The outputs follow a beat by one clock.
//
// A frame is done at its tlast, or, if it is short, once a clock has passed for each missing beat.
// After a frame, tready is low for REST clocks. So frames are done at least BEATS + REST clocks apart.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_framer #(
    parameter integer       BEATS      = 1,
    parameter integer       EXTRAS     = 0,
    parameter         [0:0] ANY_LENGTH = 0,
    parameter integer       REST       = 0,
    parameter integer       ID_BITS    = 1
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               room_i,
    input  wire               tvalid_i,
    output wire               tready_o,
    input  wire               tlast_i,
    input  wire [ID_BITS-1:0] tid_i,
    input  wire               extra_i,
    input  wire               padding_set_i,
    output wire [        5:0] position_o,   // of the beat on offer, not counting extra ones
    output reg                keep_o,       // the beat is one of the word's BEATS
    output reg                done_o,
    output reg                malformed_o,  // this and the rest are valid with done_o
    output reg                overflowed_o, // there were more than EXTRAS extra beats
    output reg  [ID_BITS-1:0] id_o          // of the last beat
);
  // Synthesis drops the counters' other bits.
  localparam [5:0] POSITION_BITS = ~(6'h3f << $clog2(BEATS + 1));
  localparam [5:0] REST_BITS = ~(6'h3f << $clog2(REST + 1));
  localparam [5:0] EXTRA_BITS = ~(6'h3f << $clog2(EXTRAS + 1));

  reg [5:0] position_q, rest_q, extras_q;
  reg filling_q, fresh_q, begun_q;

  wire takes = tvalid_i && tready_o;
  wire full = position_q == BEATS[5:0];
  wire advances = filling_q || (takes && !extra_i && !full);
  wire ends = filling_q || (takes && tlast_i);
  wire done = ends && (full || (advances && position_q == BEATS[5:0] - 6'd1));

  wire no_more_extras = extras_q == EXTRAS[5:0];
  wire wrong_length = filling_q || (takes && full && !extra_i);
  wire mixed = begun_q && tid_i != id_o;
  wire misshapen = (wrong_length && !ANY_LENGTH) || (takes && (padding_set_i || mixed));

  always @(posedge clk_i) begin
    malformed_o  <= (malformed_o && !fresh_q) || misshapen;
    overflowed_o <= (overflowed_o && !fresh_q) || (takes && extra_i && no_more_extras);
    keep_o       <= rst_ni && advances;
    fresh_q      <= done || !rst_ni;
    if (takes) id_o <= tid_i;
  end

  always @(posedge clk_i)
    if (!rst_ni) begin
      {position_q, rest_q, extras_q} <= 0;
      {filling_q, begun_q, done_o}   <= 0;
    end else begin
      if (done) position_q <= 6'd0;
      else if (advances) position_q <= (position_q + 6'd1) & POSITION_BITS;
      if (done) extras_q <= 6'd0;
      else if (takes && extra_i && !no_more_extras) extras_q <= (extras_q + 6'd1) & EXTRA_BITS;
      if (takes) begun_q <= !tlast_i;
      rest_q    <= (done ? REST[5:0] : rest_q - {5'd0, rest_q != 0}) & REST_BITS;
      filling_q <= ends && !done;
      done_o    <= done;
    end

  assign tready_o   = rst_ni && room_i && !filling_q && rest_q == 0;
  assign position_o = position_q;
endmodule
