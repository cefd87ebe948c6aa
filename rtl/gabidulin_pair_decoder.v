// Decodes words that bring their own points, and so the subspaces of a Koetter-Kschischang code, at
// one pair (x, y) a clock.
//
// The ports are gabidulin_pipelined_decoder's, but s_axis_tdata has two lanes, with x in the lower.
// A frame has any number of pairs, dependent or not. Let them span d dimensions, of which all but t
// are of the form (x, f(x)). The word decodes to f if d <= 2 * N - K and
// 2t + K + 2 * ((N - K) / 2 - RADIUS) <= d, and its rank is then t. A frame of fewer than N pairs
// takes as long as one of N. Without stalls the first beat out follows the last beat of such a frame
// by 5 * N - 2 * K + INVERTING + 12 clocks.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_pair_decoder #(
    parameter integer M       = 2,
    parameter integer N       = 2,
    parameter integer K       = 1,
    parameter integer S       = 1,
    parameter integer RADIUS  = 0,
    parameter integer OUTPUTS = 1,
    parameter integer ID_BITS = 1,
    // These four are as in gabidulin_pipelined_decoder.
    parameter         MODULUS         = 2'b11,
    parameter integer SUBFIELD_DEGREE = 1,
    parameter         SUBFIELD        = 40'b0,
    parameter integer INVERTING       = 4,
    // Takes a polynomial's coefficients to the symbols that come out.
    parameter         OUTPUT_MAP = 2'b01
) (
    input  wire                     aclk,
    input  wire                     aresetn,
    input  wire [2*((M+7)/8*8)-1:0] s_axis_tdata,
    input  wire                     s_axis_tvalid,
    output wire                     s_axis_tready,
    input  wire                     s_axis_tlast,
    input  wire [      ID_BITS-1:0] s_axis_tid,
    output wire [    (M+7)/8*8-1:0] m_axis_tdata,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready,
    output wire                     m_axis_tlast,
    output wire [              7:0] m_axis_tuser,
    output wire [      ID_BITS-1:0] m_axis_tid
);
  localparam integer LANE = (M + 7) / 8 * 8;

  reg [M-1:0] x_q, y_q;
  wire [LANE-1:0] x = s_axis_tdata[0+:LANE];
  wire [LANE-1:0] y = s_axis_tdata[LANE+:LANE];
  wire [5:0] unused_position;
  wire [ID_BITS-1:0] id;
  wire room, done, malformed, overflowed, unused_keep;

  always @(posedge aclk) {x_q, y_q} <= s_axis_tvalid && s_axis_tready ? {x[M-1:0], y[M-1:0]} : 0;

  gabidulin_framer #(.BEATS(N), .ANY_LENGTH(1), .ID_BITS(ID_BITS)) framer (
      .clk_i        (aclk),
      .rst_ni       (aresetn),
      .room_i       (room),
      .tvalid_i     (s_axis_tvalid),
      .tready_o     (s_axis_tready),
      .tlast_i      (s_axis_tlast),
      .tid_i        (s_axis_tid),
      .extra_i      (1'b0),
      .padding_set_i((x | y) >> M != 0),
      .position_o   (unused_position),
      .keep_o       (unused_keep),
      .done_o       (done),
      .malformed_o  (malformed),
      .overflowed_o (overflowed),
      .id_o         (id)
  );
  gabidulin_pair_solver #(
      .M(M), .N(N), .K(K), .S(S), .RADIUS(RADIUS), .OUTPUTS(OUTPUTS), .ID_BITS(ID_BITS),
      .STEPS(2 * N - K + 1), .MODULUS(MODULUS), .SUBFIELD_DEGREE(SUBFIELD_DEGREE),
      .SUBFIELD(SUBFIELD), .INVERTING(INVERTING), .OUTPUT_MAP(OUTPUT_MAP)
  ) solver (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .room_o     (room),
      .x_i        (x_q),
      .y_i        (y_q),
      .last_i     (done),
      .failed_i   (overflowed),
      .malformed_i(malformed),
      .id_i       (id),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser),
      .tid_o      (m_axis_tid)
  );
endmodule
