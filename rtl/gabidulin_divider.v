// Solves W o ANNIHILATOR = D o f for f of degree below K, from the low end, a coefficient a clock.
//
// W has T coefficients and D has T+1. The numerator of position i is coefficient i of
// W o ANNIHILATOR, less the terms D_j * sigma^j(f_(i-j)) for j >= 1. For i < K it gives
// f_i = numerator / D_0; for the T positions after that it is the remainder.
//
// Position i comes out i + 3 enabled clocks after start_i. The operands must stay as they are for
// the K + T + 1 clocks after start_i, and start_i may be high again on the last of them.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_divider #(
    parameter integer               M           = 1,
    parameter         [    M*M-1:0] BASIS       = 1,
    parameter integer               S           = 1,
    parameter integer               K           = 1,
    parameter integer               T           = 1,
    parameter         [(K+1)*M-1:0] ANNIHILATOR = 3
) (
    input  wire           clk_i,
    input  wire           rst_ni,
    input  wire           enable_i,
    input  wire           start_i,
    input  wire [T*M-1:0] w_i,
    input  wire [T*M-1:0] d_i,          // D_1 .. D_T
    input  wire [  M-1:0] inverse_i,    // 1 / D_0
    output wire           valid_o,
    output wire [  M-1:0] quotient_o,   // zero from position K on
    output wire           remainder_o   // this position leaves a remainder
);
  reg [K+T:0] phase_q;  // one-hot: bit 0 fills the sums, and bit i+1 handles position i
  reg [T*M-1:0] sums_q;  // element j: the numerator of the position j ahead, so far
  reg [M-1:0] annihilator_q;  // the coefficient one position ahead
  reg [M-1:0] quotient_q;
  reg valid_q, remainder_q;

  function [M-1:0] annihilator_at(input [K:0] one_hot);
    integer i;
    begin
      annihilator_at = 0;
      for (i = 0; i <= K; i = i + 1)
        annihilator_at = annihilator_at | (ANNIHILATOR[i*M+:M] & {M{one_hot[i]}});
    end
  endfunction

  wire [K+T:0] phase_d = {phase_q[K+T-1:0], start_i};
  wire [M-1:0] numerator = sums_q[0+:M];
  wire [M-1:0] quotient;

  gabidulin_multiplier #(.M(M), .BASIS(BASIS)) by_inverse (
      .factor_i  (inverse_i),
      .operands_i(numerator & {M{|phase_q[K:1]}}),
      .products_o(quotient)
  );

  // a * sigma^j(x) = sigma^j(sigma^-j(a) * x), so all the products with one x share its expansion.
  wire [T*M-1:0] w_turned, w_products, w_terms, d_turned, d_products, d_terms;

  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(T)) by_annihilator (
      .factor_i  (annihilator_q),
      .operands_i(w_turned),
      .products_o(w_products)
  );
  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(T)) by_quotient (
      .factor_i  (quotient),
      .operands_i(d_turned),
      .products_o(d_products)
  );

  genvar j;
  generate
    for (j = 0; j < T; j = j + 1) begin : g_tap
      gabidulin_frobenius #(.M(M), .POWER(-S * j)) w_in (
          .x_i(w_i[j*M+:M]),
          .y_o(w_turned[j*M+:M])
      );
      gabidulin_frobenius #(.M(M), .POWER(S * j)) w_out (
          .x_i(w_products[j*M+:M]),
          .y_o(w_terms[j*M+:M])
      );
      gabidulin_frobenius #(.M(M), .POWER(-S * (j + 1))) d_in (
          .x_i(d_i[j*M+:M]),
          .y_o(d_turned[j*M+:M])
      );
      gabidulin_frobenius #(.M(M), .POWER(S * (j + 1))) d_out (
          .x_i(d_products[j*M+:M]),
          .y_o(d_terms[j*M+:M])
      );
    end
  endgenerate

  always @(posedge clk_i)
    if (enable_i) begin
      sums_q        <= start_i ? 0 : (sums_q >> M) ^ w_terms ^ d_terms;
      annihilator_q <= annihilator_at(phase_d[K:0]);
      quotient_q    <= quotient;
      remainder_q   <= |phase_q[K+T:K+1] && numerator != 0;
    end

  always @(posedge clk_i)
    if (!rst_ni) begin
      phase_q <= 0;
      valid_q <= 1'b0;
    end else if (enable_i) begin
      phase_q <= phase_d;
      valid_q <= |phase_q[K+T:1];
    end

  assign valid_o     = valid_q;
  assign quotient_o  = quotient_q;
  assign remainder_o = remainder_q;
endmodule
