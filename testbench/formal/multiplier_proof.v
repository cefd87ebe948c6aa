// The normal-basis multiplier, between its changes of basis, equals schoolbook multiplication of
// polynomials modulo MODULUS, for all operands. The constants are those of the exported "core".
module multiplier_proof #(
    parameter [32:0] MODULUS = 0
) (
    input wire [31:0] a_i,
    input wire [31:0] b_i
);
  `include "core_encoder.vh"

  function [M-1:0] schoolbook(input [M-1:0] a, input [M-1:0] b);
    integer i;
    reg [2*M-1:0] sum;
    begin
      sum = 0;
      for (i = 0; i < M; i = i + 1) if (b[i]) sum = sum ^ (a << i);
      for (i = M - 1; i >= 0; i = i - 1) if (sum[M+i]) sum = sum ^ (MODULUS[M:0] << i);
      schoolbook = sum[M-1:0];
    end
  endfunction

  wire [M-1:0] a, b, normal_product, product;

  gabidulin_bit_matrix #(.M(M)) a_in (.matrix_i(TO_NORMAL), .x_i(a_i[M-1:0]), .y_o(a));
  gabidulin_bit_matrix #(.M(M)) b_in (.matrix_i(TO_NORMAL), .x_i(b_i[M-1:0]), .y_o(b));
  gabidulin_multiplier #(.M(M), .BASIS(BASIS)) multiplier (
      .factor_i  (a),
      .operands_i(b),
      .products_o(normal_product)
  );
  gabidulin_bit_matrix #(.M(M)) out (.matrix_i(FROM_NORMAL), .x_i(normal_product), .y_o(product));

  always @* assert (product == schoolbook(a_i[M-1:0], b_i[M-1:0]));
endmodule
