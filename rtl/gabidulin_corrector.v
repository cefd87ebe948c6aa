// Corrects a re-encoded word, for a radius T = (N-K)/2 of at least 1: interpolates, inverts D_0,
// divides, and adds the quotient's message to the word's own.
//
// valid_o follows valid_i by N + T + 2 * $clog2(M) + 2 enabled clocks. Words come at least N
// clocks apart, and no stage holds one for longer than that.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_corrector #(
    parameter integer               M           = 3,
    parameter integer               N           = 3,
    parameter integer               K           = 1,
    parameter integer               S           = 1,
    parameter         [    M*M-1:0] BASIS       = 9'b110_101_010,
    parameter         [(N-K)*M-1:0] POINTS      = 0,
    parameter         [(K+1)*M-1:0] ANNIHILATOR = 0,
    parameter         [  K*K*M-1:0] MESSAGE_MAP = 0
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               enable_i,
    input  wire               valid_i,
    input  wire [    K*M-1:0] message_i,    // of the codeword that shares the first K symbols
    input  wire [(N-K)*M-1:0] residuals_i,  // the other symbols, less that codeword's
    input  wire               malformed_i,
    output wire               valid_o,
    output wire [    K*M-1:0] message_o,
    output wire [        5:0] rank_o,
    output wire               failed_o,
    output wire               malformed_o
);
  localparam integer T = (N - K) / 2;
  localparam integer STEP_CLOCKS = N - K + 1;
  localparam integer INVERT_CLOCKS = 2 * ($clog2(M) - 1);
  localparam integer DIVIDE_CLOCKS = K + T + 3;

  // Within the radius deg W < deg D <= T in b2, so higher coefficients need no cell.
  wire interpolated;
  wire [T*M-1:0] w;
  wire [(T+1)*M-1:0] d;
  wire [5:0] degree;

  gamma_delta_step #(
      .M(M), .BASIS(BASIS), .S(S), .POINTS(N - K), .W_CELLS(T), .D_CELLS(T + 1)
  ) step (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .enable_i (enable_i),
      .start_i  (valid_i),
      .x_i      (POINTS),
      .y_i      (residuals_i),
      .done_o   (interpolated),
      .w_o      (w),
      .d_o      (d),
      .degree_o (degree)
  );

  // D_0 = 0 needs no test of its own. The inverter then gives 0, so the quotient is 0, and the top
  // coefficient of W is left as a remainder. (W is not 0, or a lower D would fit the points too.)
  wire inverted;
  wire [M-1:0] inverse;
  wire [2*T*M+5:0] row;

  gabidulin_inverter #(.M(M), .BASIS(BASIS)) inverter (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .x_i     (d[0+:M]),
      .y_o     (inverse)
  );
  gabidulin_word_delay #(.WIDTH(2 * T * M + 6), .DELAY(INVERT_CLOCKS), .SPACING(N)) row_delay (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(enable_i),
      .valid_i (interpolated),
      .word_i  ({degree, d[M+:T*M], w}),
      .valid_o (inverted),
      .word_o  (row)
  );

  reg [T*M-1:0] w_q, d_q;
  reg [M-1:0] inverse_q;
  reg [5:0] degree_q, rank_q;

  always @(posedge clk_i)
    if (enable_i) begin
      if (inverted) {degree_q, d_q, w_q, inverse_q} <= {row, inverse};
      rank_q <= degree_q;  // in step with the divider's output register
    end

  wire dividing, remainder;
  wire [M-1:0] quotient;

  gabidulin_divider #(
      .M(M), .BASIS(BASIS), .S(S), .K(K), .T(T), .ANNIHILATOR(ANNIHILATOR)
  ) divider (
      .clk_i      (clk_i),
      .rst_ni     (rst_ni),
      .enable_i   (enable_i),
      .start_i    (inverted),
      .w_i        (w_q),
      .d_i        (d_q),
      .inverse_i  (inverse_q),
      .valid_o    (dividing),
      .quotient_o (quotient),
      .remainder_o(remainder)
  );

  // The T columns of zeros make the correction wait for the verdict on the remainder.
  wire [K*M-1:0] correction, uncorrected;
  wire unused_valid;

  gabidulin_linear_map #(
      .M(M), .BASIS(BASIS), .INPUTS(K + T), .OUTPUTS(K),
      .MATRIX({{T * K * M{1'b0}}, MESSAGE_MAP}), .FLAGS(7)
  ) to_message (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(enable_i),
      .valid_i (dividing),
      .symbol_i(quotient),
      .flags_i ({rank_q, remainder || rank_q > T[5:0]}),
      .done_o  (valid_o),
      .values_o(correction),
      .flags_o ({rank_o, failed_o})
  );
  gabidulin_word_delay #(
      .WIDTH(K * M + 1), .DELAY(STEP_CLOCKS + INVERT_CLOCKS + DIVIDE_CLOCKS), .SPACING(N)
  ) message_delay (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(enable_i),
      .valid_i (valid_i),
      .word_i  ({malformed_i, message_i}),
      .valid_o (unused_valid),
      .word_o  ({malformed_o, uncorrected})
  );

  assign message_o = uncorrected ^ correction;
endmodule
