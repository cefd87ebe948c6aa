// Solves A = D o f for f of degree below K, from the low end, a coefficient a clock.
//
// A has K + T coefficients and D has T + 1, in the normal basis. Position i of A, less the terms
// D_j * sigma^j(f_(i-j)) for j >= 1, is D_0 * f_i for i < K; for the T positions after that it is the
// remainder. The operands are read with start_i, which may be high every K + T clocks. The outputs
// are valid with done_o, K + T + 1 clocks later, and f_o is in the polynomial basis.
module gabidulin_row_divider #(
    parameter integer           M           = 1,
    parameter         [M*M-1:0] BASIS       = 1,
    parameter         [M*M-1:0] FROM_NORMAL = 1,
    parameter integer           S           = 1,
    parameter integer           K           = 1,
    parameter integer           T           = 1
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               start_i,
    input  wire [(K+T)*M-1:0] a_i,
    input  wire [    T*M-1:0] d_i,        // D_1 .. D_T
    input  wire [      M-1:0] inverse_i,  // 1 / D_0
    output wire               done_o,
    output wire [    K*M-1:0] f_o,
    output reg                remainder_o
);
  reg [(K+T)*M-1:0] sums_q;  // element j: what is left of the position j ahead
  reg [T*M-1:0] d_q;
  reg [M-1:0] inverse_q, quotient_q;
  reg [K*M-1:0] f_q;
  reg dividing_q, collecting_q;

  wire [K+T+1:0] ages;  // position i is handled at age i + 1
  wire [M-1:0] quotient, coefficient;
  wire [T*M-1:0] d_terms;
  wire [(K+1)*M-1:0] f_d = {coefficient, f_q};
  wire unused_bits = ^{ages, f_d[M-1:0]};

  gabidulin_ages #(.OLDEST(K + T + 1)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(start_i),
      .ages_o (ages)
  );
  gabidulin_multiplier #(.M(M), .BASIS(BASIS)) by_inverse (
      .factor_i  (inverse_q),
      .operands_i(sums_q[0+:M]),
      .products_o(quotient)
  );
  gabidulin_bit_matrix #(.M(M)) from_normal (
      .matrix_i(FROM_NORMAL),
      .x_i     (quotient_q),
      .y_o     (coefficient)
  );

  // The quotient comes late in the clock, so it is the operand, and D_j the factor that is expanded.
  genvar j;
  generate
    for (j = 0; j < T; j = j + 1) begin : g_tap
      wire [M-1:0] conjugate;

      gabidulin_frobenius #(.M(M), .POWER(S * (j + 1))) sigma (
          .x_i(quotient),
          .y_o(conjugate)
      );
      gabidulin_multiplier #(.M(M), .BASIS(BASIS)) by_d (
          .factor_i  (d_q[j*M+:M]),
          .operands_i(conjugate),
          .products_o(d_terms[j*M+:M])
      );
    end
  endgenerate

  // From position K on, the quotient's terms may spoil the sums: they do so only after a remainder.
  always @(posedge clk_i) begin
    sums_q <= start_i ? a_i : (sums_q >> M) ^ {{K * M{1'b0}}, d_terms};
    if (start_i) {inverse_q, d_q} <= {inverse_i, d_i};
    dividing_q   <= ages[K-1:0] != 0;
    collecting_q <= dividing_q;
    quotient_q   <= quotient;
    remainder_o  <= !dividing_q && (remainder_o || sums_q[0+:M] != 0);
    if (collecting_q) f_q <= f_d[(K+1)*M-1:M];
  end

  assign done_o = ages[K+T+1];
  assign f_o    = f_q;
endmodule
