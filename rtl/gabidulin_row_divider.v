// Solves A = D o f for f of degree below K, from the low end, a coefficient a clock.
//
// A has K + T coefficients and D has T + 1. With both divided by D_0, position i of A, less the terms
// D_j * sigma^j(f_(i-j)) for j >= 1, is f_i for i < K; for the T positions after that it is the
// remainder. The operands are read with start_i, which may be high every K + T clocks. The outputs
// are valid with done_o, K + T + 2 clocks later.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_row_divider #(
    parameter integer         M       = 1,
    parameter         [M-1:0] MODULUS = 1,
    parameter integer         S       = 1,
    parameter integer         K       = 1,
    parameter integer         T       = 1
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               start_i,
    input  wire [(K+T)*M-1:0] a_i,
    input  wire [    T*M-1:0] d_i,        // D_1 .. D_T
    input  wire [      M-1:0] inverse_i,  // 1 / D_0
    output wire               done_o,
    output reg  [    K*M-1:0] f_o,
    output reg                remainder_o
);
  reg [(K+T)*M-1:0] a_q;
  reg [T*M-1:0] taps_q;
  reg [T*M-1:0] sums_q;  // the last position's result, then the terms so far of those after this one
  reg [M-1:0] inverse_q, result_q;
  reg collecting_q;

  wire [K+T+2:0] ages;  // position i is handled at age i + 1
  wire [M-1:0] scaled;
  wire [T*M-1:0] taps, d_terms;
  wire [(K+1)*M-1:0] f_d = {result_q, f_o};
  wire unused_bits = ^{ages, f_d[M-1:0]};

  gabidulin_ages #(.OLDEST(K + T + 2)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(start_i),
      .ages_o (ages)
  );
  gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS), .COUNT(T)) scale_d (
      .factor_i  (inverse_i),
      .operands_i(d_i),
      .products_o(taps)
  );
  gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) scale_a (
      .factor_i  (inverse_q),
      .operands_i(a_q[0+:M]),
      .products_o(scaled)
  );

  genvar j;
  generate
    for (j = 0; j < T; j = j + 1) begin : g_tap
      wire [M-1:0] conjugate;

      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S * (j + 1))) sigma (
          .x_i(sums_q[0+:M]),
          .y_o(conjugate)
      );
      gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) by_tap (
          .factor_i  (taps_q[j*M+:M]),
          .operands_i(conjugate),
          .products_o(d_terms[j*M+:M])
      );
    end
  endgenerate

  function [T*M-1:0] lowest(input [M-1:0] value);
    begin
      lowest = 0;
      lowest[M-1:0] = value;
    end
  endfunction

  // From position K on, the results may spoil the sums: they do so only after a remainder.
  wire [T*M-1:0] sums_d = ((sums_q >> M) ^ lowest(scaled)) ^ d_terms;

  always @(posedge clk_i) begin
    a_q    <= start_i ? a_i : a_q >> M;
    sums_q <= start_i ? 0 : sums_d;
    if (start_i) {inverse_q, taps_q} <= {inverse_i, taps};
    result_q     <= sums_d[0+:M];
    collecting_q <= ages[K:1] != 0;
    remainder_o  <= !collecting_q && (remainder_o || result_q != 0);
    if (collecting_q) f_o <= f_d[(K+1)*M-1:M];
  end

  assign done_o = ages[K+T+2];
endmodule
