// Plays a file of beats into a core, round and round, and checks its output against another. A wrong,
// missing or extra beat ends the run with $fatal. The run has these phases:
//
//     FLOWING    every frame, with no stalls
//     JAMMED     the sink takes nothing, until the core is full
//     STALLING   every frame again, with stalls on both sides
//     RESETTING  resets in mid-stream, after each of which the files start again
//     DRAINING   the source stops at the end of a frame, and every answer must come
//
// A line of either file is, in hex, 2 digits of tuser, 1 of tlast, and tdata.
// A core's tid and s_axis_tuser, if it has them, count as further bits of tdata.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_stream_test #(
    parameter integer DATA_BITS = 8,
    parameter         IN_FILE   = "",
    parameter integer IN_BEATS  = 1,
    parameter         OUT_FILE  = "",
    parameter integer OUT_BEATS = 1,
    parameter integer LATENCY   = 1
) (
    input  wire                 clk_i,
    output reg                  rst_no = 1'b0,
    output wire [DATA_BITS-1:0] in_data_o,
    output reg                  in_valid_o = 1'b0,
    input  wire                 in_ready_i,
    output wire                 in_last_o,
    input  wire [DATA_BITS-1:0] out_data_i,
    input  wire                 out_valid_i,
    output reg                  out_ready_o = 1'b1,
    input  wire                 out_last_i,
    input  wire [          7:0] out_user_i,
    output reg                  done_o = 1'b0
);
  localparam integer FLOWING = 0, JAMMED = 1, STALLING = 2, RESETTING = 3, DRAINING = 4;
  localparam integer RESETS = 4;
  localparam integer PATIENCE = 4 * LATENCY + 300;

  reg [DATA_BITS+11:0] in_beats[0:IN_BEATS-1];
  reg [DATA_BITS+11:0] out_beats[0:OUT_BEATS-1];

  // All but the first three count from the last reset. A frame is owed from its first beat.
  integer phase = FLOWING, resets = 0, right = 0;
  integer clock = 0, phase_began = 0, sent = 0, seen = 0, owed = 0, silence = 0, first_end = -1;
  reg [31:0] noise = 32'h9e3779b9;
  reg in_frame = 1'b0, held = 1'b0;

  wire [DATA_BITS+11:0] offered = in_beats[sent%IN_BEATS];
  wire [DATA_BITS+11:0] expected = out_beats[seen%OUT_BEATS];
  wire [DATA_BITS+11:0] actual = {out_user_i, 3'b000, out_last_i, out_data_i};
  wire takes = in_valid_o && in_ready_i;
  wire gives = out_valid_i && out_ready_o;
  wire frame_goes_on = takes ? !in_last_o : in_frame;

  wire spell_ends = clock - phase_began > LATENCY + 40 + 3 * resets;
  wire phase_ends =
      phase == FLOWING ? seen >= OUT_BEATS :
      phase == JAMMED ? clock - phase_began > PATIENCE :
      phase == STALLING ? seen >= 2 * OUT_BEATS : phase == RESETTING && resets == RESETS && spell_ends;
  wire resets_now = rst_no && phase == RESETTING && resets < RESETS && spell_ends;

  // Between beats every bit is high, and must be ignored.
  assign {in_last_o, in_data_o} = in_valid_o ? offered[DATA_BITS:0] : {DATA_BITS + 1{1'b1}};

  function [31:0] xorshift(input [31:0] x);
    begin
      xorshift = x ^ (x << 13);
      xorshift = xorshift ^ (xorshift >> 17);
      xorshift = xorshift ^ (xorshift << 5);
    end
  endfunction

  initial begin
    $readmemh(IN_FILE, in_beats);
    $readmemh(OUT_FILE, out_beats);
    if (in_beats[IN_BEATS-1][DATA_BITS] !== 1'b1 || out_beats[OUT_BEATS-1][DATA_BITS] !== 1'b1)
      $fatal(1, "FAIL %m: cannot read all of %0s and %0s", IN_FILE, OUT_FILE);
  end

  always @(posedge clk_i)
    if (!rst_no) begin
      if (in_ready_i !== 1'b0 || out_valid_i !== 1'b0)
        $fatal(1, "FAIL %m: tready or tvalid is high in reset");
    end else if (!done_o) begin
      if (^{in_ready_i, out_valid_i} === 1'bx) $fatal(1, "FAIL %m: tready or tvalid is unknown");
      if (held && !out_valid_i) $fatal(1, "FAIL %m: beat %0d was withdrawn", seen % OUT_BEATS);
      if (out_valid_i && owed == 0) $fatal(1, "FAIL %m: an extra beat, %h", actual);
      if (out_valid_i && actual !== expected)
        $fatal(1, "FAIL %m: beat %0d is %h, not %h", seen % OUT_BEATS, actual, expected);
      if (gives && right == 0 && clock - first_end != LATENCY)
        $fatal(1, "FAIL %m: latency %0d, not %0d", clock - first_end, LATENCY);
      if (silence > PATIENCE && (owed != 0 || phase != DRAINING))
        $fatal(1, "FAIL %m: beat %0d never came", seen % OUT_BEATS);
    end

  // The source and the sink. The sink is slow and quick by turns, so the core fills and empties.
  always @(posedge clk_i) begin
    noise       <= xorshift(noise);
    out_ready_o <= phase == STALLING ? noise[10:8] < (clock[6] ? 3'd2 : 3'd7) : phase != JAMMED;
    if (!in_valid_o || in_ready_i)
      in_valid_o <= phase == STALLING ? noise[1:0] != 0 : phase != DRAINING || frame_goes_on;
    if (!rst_no) begin
      {clock, phase_began, sent, seen, owed, silence} <= 0;
      {in_frame, held} <= 0;
    end else begin
      clock    <= clock + 1;
      in_frame <= frame_goes_on;
      held     <= out_valid_i && !out_ready_o;
      silence  <= out_valid_i ? 0 : silence + 1;
      owed     <= owed + (takes && !in_frame ? 1 : 0) - (gives && out_last_i ? 1 : 0);
      if (takes) sent <= sent + 1;
      if (takes && in_last_o && first_end < 0) first_end <= clock;
      if (gives) {seen, right} <= {seen + 32'd1, right + 32'd1};
      if (phase_ends) {phase, phase_began} <= {phase + 32'd1, clock};
    end
  end

  always @(posedge clk_i) begin
    rst_no <= !resets_now;
    if (resets_now) resets <= resets + 1;
    if (phase == DRAINING && owed == 0 && silence > LATENCY + 40 && !done_o) begin
      $display("%m: %0d beats right, latency %0d", right, LATENCY);
      done_o <= 1'b1;
    end
  end
endmodule
