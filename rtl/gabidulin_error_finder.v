// From the N - K syndromes of an error of rank at most T, finds the next K terms of its spectrum.
//
// The syndromes' shortest recurrence continues them by K + T terms. In the spectrum of any word,
// each term past the first N is a fixed combination of those N, and a row of CHECKS is such a
// relation. If all T hold, the recurrence annihilates every entry of the error, and its degree is
// the error's rank. Otherwise, or if that degree is above T, no codeword is within the radius.
//
// Words start a multiple of PERIOD clocks apart, and the outputs are valid CLOCKS after start_i.
// gabidulin_pipelined_decoder describes the other parameters.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_error_finder #(
    parameter integer                 M               = 3,
    parameter         [        M-1:0] MODULUS         = 3,
    parameter integer                 S               = 1,
    parameter integer                 N               = 3,
    parameter integer                 K               = 1,
    parameter integer                 T               = 1,
    parameter         [T*(N+T)*M-1:0] CHECKS          = 0,
    parameter integer                 PERIOD          = 1,
    parameter integer                 STEP_UNITS      = 2,
    parameter integer                 STEP_ROUND      = 8,
    parameter integer                 TERM_UNITS      = 2,
    parameter integer                 TERM_ROUND      = 4,
    parameter integer                 SUBFIELD_DEGREE = 1,
    parameter         [     20*M-1:0] SUBFIELD        = 0,
    parameter integer                 INVERTING       = 6,
    parameter integer                 CLOCKS          = 25
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               start_i,
    input  wire [(N-K)*M-1:0] syndromes_i,
    output wire [    K*M-1:0] terms_o,
    output wire [        5:0] rank_o,
    output wire               failed_o
);
  localparam integer SCALING = 1;
  localparam integer EXTENDING =
      (K + T - 1) / TERM_UNITS * TERM_ROUND + (K + T - 1) % TERM_UNITS * 2 + 4;
  localparam integer CHECKING = 3;

  wire interpolated, inverted, extended;
  wire [(T+1)*M-1:0] row;
  wire [T*M-1:0] window, late_window, late_row, taps, mismatches;
  wire [5:0] degree;
  wire [M-1:0] inverse;
  wire [T*(2*M-1)-1:0] unreduced_taps;
  wire [(N+T)*M-1:0] spectrum;
  wire [1:0] unused_valid;
  reg [T*M-1:0] window_q, mismatches_q;
  reg scaled_q, mismatched_q;

  gabidulin_recurrence #(
      .M(M), .MODULUS(MODULUS), .S(S), .T(T), .CHECKS(N - K), .UNITS(STEP_UNITS),
      .PERIOD(PERIOD), .ROUND_CLOCKS(STEP_ROUND)
  ) recurrence (
      .clk_i      (clk_i),
      .rst_ni     (rst_ni),
      .start_i    (start_i),
      .syndromes_i(syndromes_i),
      .done_o     (interpolated),
      .row_o      (row),
      .window_o   (window),
      .degree_o   (degree)
  );

  // The row's constant term is a product of Gammas, so it is not zero.
  gabidulin_poly_inverter #(
      .M(M), .MODULUS(MODULUS), .DEGREE(SUBFIELD_DEGREE), .CLOCKS(INVERTING), .SUBFIELD(SUBFIELD)
  ) inverter (
      .clk_i(clk_i),
      .x_i  (row[0+:M]),
      .y_o  (inverse)
  );
  gabidulin_word_delay #(.WIDTH(2 * T * M), .DELAY(INVERTING), .SPACING(PERIOD)) wait_for_inverse (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({window, row[M+:T*M]}),
      .valid_o (inverted),
      .word_o  ({late_window, late_row})
  );

  genvar i;
  generate
    for (i = 0; i < T; i = i + 1) begin : g_tap
      gabidulin_karatsuba #(.M(M)) by_inverse (
          .clk_i     (clk_i),
          .factors_i (inverse),
          .operands_i(late_row[i*M+:M]),
          .sum_o     (unreduced_taps[i*(2*M-1)+:2*M-1])
      );
    end
  endgenerate

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(0), .COUNT(T), .BITS(2 * M - 1)) reduce_taps (
      .x_i(unreduced_taps),
      .y_o(taps)
  );
  gabidulin_extension #(
      .M(M), .MODULUS(MODULUS), .S(S), .T(T), .TERMS(K + T), .UNITS(TERM_UNITS),
      .PERIOD(PERIOD), .ROUND_CLOCKS(TERM_ROUND)
  ) extension (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .start_i (scaled_q),
      .taps_i  (taps),
      .window_i(window_q),
      .terms_o (spectrum[(N-K)*M+:(K+T)*M])
  );
  gabidulin_word_delay #(
      .WIDTH((N - K) * M), .DELAY(CLOCKS - CHECKING), .SPACING(PERIOD)
  ) wait_for_extension (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (start_i),
      .word_i  (syndromes_i),
      .valid_o (extended),
      .word_o  (spectrum[0+:(N-K)*M])
  );

  generate
    for (i = 0; i < T; i = i + 1) begin : g_check
      gabidulin_dot #(.M(M), .MODULUS(MODULUS), .LENGTH(N + T), .GROUP(32 / M)) relation (
          .clk_i     (clk_i),
          .factors_i (CHECKS[i*(N+T)*M+:(N+T)*M]),
          .operands_i(spectrum),
          .sum_o     (mismatches[i*M+:M])
      );
    end
  endgenerate

  gabidulin_word_delay #(.WIDTH(K * M), .DELAY(CHECKING), .SPACING(PERIOD)) wait_for_check (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (extended),
      .word_i  (spectrum[(N-K)*M+:K*M]),
      .valid_o (unused_valid[0]),
      .word_o  (terms_o)
  );

  wire too_long;

  gabidulin_word_delay #(
      .WIDTH(7), .DELAY(INVERTING + SCALING + EXTENDING + CHECKING), .SPACING(PERIOD)
  ) keep_degree (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({degree > T[5:0], degree & ~(6'h3f << $clog2(T + 1))}),
      .valid_o (unused_valid[1]),
      .word_o  ({too_long, rank_o})
  );

  always @(posedge clk_i) begin
    scaled_q     <= rst_ni && inverted;
    window_q     <= late_window;
    mismatches_q <= mismatches;
    mismatched_q <= mismatches_q != 0;
  end

  assign failed_o = too_long || mismatched_q;
endmodule
