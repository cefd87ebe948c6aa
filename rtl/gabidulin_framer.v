// Takes the beats of AXI4-Stream frames, and judges each frame's shape. A frame has BEATS beats,
// and among them up to EXTRAS more that have extra_i set. The outputs follow a beat by one clock.
//
// A frame is done at its tlast, or, if it is short, once a clock has passed for each missing beat.
// Surplus beats are taken and dropped. After a frame, tready is low for REST clocks and one more for
// each extra beat. So the next frame is done at least BEATS + REST + extras_o clocks later.
module gabidulin_framer #(
    parameter integer BEATS   = 1,
    parameter integer EXTRAS  = 0,
    parameter integer REST    = 0,
    parameter integer ID_BITS = 1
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
    output reg                keep_o,       // the beat belongs to the word
    output reg                done_o,
    output reg                malformed_o,  // this and the rest are valid with done_o
    output reg                overflowed_o, // there were more than EXTRAS extra beats
    output reg  [        5:0] extras_o,
    output reg  [ID_BITS-1:0] id_o
);
  // Synthesis drops the counters' other bits.
  localparam [5:0] POSITION_BITS = ~(6'h3f << $clog2(BEATS + 1));
  localparam [5:0] REST_BITS = ~(6'h3f << $clog2(REST + EXTRAS + 1));
  localparam [5:0] EXTRA_BITS = ~(6'h3f << $clog2(EXTRAS + 1));

  reg [5:0] position_q, rest_q;
  reg filling_q, fresh_q;

  wire takes = tvalid_i && tready_o;
  wire full = position_q == BEATS[5:0];
  wire advances = filling_q || (takes && !extra_i && !full);
  wire ends = filling_q || (takes && tlast_i);
  wire done = ends && (full || (advances && position_q == BEATS[5:0] - 6'd1));

  wire [5:0] extras = fresh_q ? 6'd0 : extras_o;
  wire adds_extra = takes && extra_i && extras != EXTRAS[5:0];
  wire [5:0] extras_d = (extras + {5'd0, adds_extra}) & EXTRA_BITS;
  wire misshapen = filling_q || (takes && (padding_set_i || (full && !extra_i)));

  always @(posedge clk_i) begin
    malformed_o  <= (malformed_o && !fresh_q) || misshapen;
    overflowed_o <= (overflowed_o && !fresh_q) || (takes && extra_i && !adds_extra);
    extras_o     <= extras_d;
    keep_o       <= rst_ni && (advances || adds_extra);
    fresh_q      <= done || !rst_ni;
    if (tready_o) id_o <= tid_i;
  end

  always @(posedge clk_i)
    if (!rst_ni) begin
      position_q <= 6'd0;
      rest_q     <= 6'd0;
      filling_q  <= 1'b0;
      done_o     <= 1'b0;
    end else begin
      position_q <= done ? 6'd0 : (position_q + {5'd0, advances}) & POSITION_BITS;
      rest_q     <= (done ? REST[5:0] + extras_d : rest_q - {5'd0, rest_q != 0}) & REST_BITS;
      filling_q  <= ends && !done;
      done_o     <= done;
    end

  assign tready_o   = rst_ni && room_i && !filling_q && rest_q == 0;
  assign position_o = position_q;
endmodule
