// Plays a file of beats into a core and checks its output against another: first with no stalls,
// then with random stalls on both sides. A wrong, missing or extra beat ends the run with $fatal.
//
// A line of either file is, in hex, 2 digits of tuser, 1 of tlast, and tdata.
// A core's tid and s_axis_tuser, if it has them, count as further bits of tdata.
module gabidulin_stream_test #(
    parameter integer DATA_BITS = 8,
    parameter         IN_FILE   = "",
    parameter integer IN_BEATS  = 1,
    parameter         OUT_FILE  = "",
    parameter integer OUT_BEATS = 1,
    parameter integer LATENCY   = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    output reg  [DATA_BITS-1:0] in_data_o,
    output reg                  in_valid_o,
    input  wire                 in_ready_i,
    output reg                  in_last_o,
    input  wire [DATA_BITS-1:0] out_data_i,
    input  wire                 out_valid_i,
    output reg                  out_ready_o,
    input  wire                 out_last_i,
    input  wire [          7:0] out_user_i,
    output reg                  done_o
);
  localparam integer PATIENCE = 4 * LATENCY + 200;

  reg [DATA_BITS+11:0] in_beats[0:IN_BEATS-1];
  reg [DATA_BITS+11:0] out_beats[0:OUT_BEATS-1];
  integer sent = 0, seen = 0, clock = 0, first_frame_end = 0, silence = 0, seed = 1;

  wire [DATA_BITS+11:0] actual = {out_user_i, 3'b000, out_last_i, out_data_i};
  wire [DATA_BITS+11:0] expected = out_beats[seen%OUT_BEATS];

  initial begin
    {in_valid_o, out_ready_o, done_o} = 3'b010;
    $readmemh(IN_FILE, in_beats);
    $readmemh(OUT_FILE, out_beats);
    if (^{in_beats[IN_BEATS-1], out_beats[OUT_BEATS-1]} === 1'bx)
      $fatal(1, "FAIL %m: cannot read all of %0s and %0s", IN_FILE, OUT_FILE);
  end

  always @(posedge clk_i)
    if (rst_ni) begin
      clock <= clock + 1;
      if (in_valid_o && in_ready_i && in_last_o && first_frame_end == 0) first_frame_end <= clock;
      if (!in_valid_o || in_ready_i) begin
        if (sent < IN_BEATS || (sent < 2 * IN_BEATS && $random(seed) % 4 != 0)) begin
          {in_valid_o, in_last_o, in_data_o} <= {1'b1, in_beats[sent%IN_BEATS][DATA_BITS:0]};
          sent <= sent + 1;
        end else begin
          in_valid_o <= 1'b0;
        end
      end
    end

  always @(posedge clk_i)
    if (rst_ni && !done_o) begin
      out_ready_o <= seen < OUT_BEATS || $random(seed) % 3 == 0;
      silence     <= silence + 1;
      if (out_valid_i !== 1'b0 && out_ready_o) begin
        if (seen == 2 * OUT_BEATS) $fatal(1, "FAIL %m: an extra beat, %h", actual);
        if (out_valid_i !== 1'b1 || actual !== expected)
          $fatal(1, "FAIL %m: beat %0d is %h, not %h", seen, actual, expected);
        if (seen == 0 && clock - first_frame_end != LATENCY)
          $fatal(1, "FAIL %m: latency %0d, not %0d", clock - first_frame_end, LATENCY);
        seen    <= seen + 1;
        silence <= 0;
      end else if (silence > PATIENCE) begin
        if (seen < 2 * OUT_BEATS) $fatal(1, "FAIL %m: beat %0d never came", seen);
        $display("%m: %0d beats right, latency %0d", seen, LATENCY);
        done_o <= 1'b1;
      end
    end
endmodule
