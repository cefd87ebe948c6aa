// Multiplies COUNT elements of GF(2^M) by one factor, in the polynomial basis. Combinational.
//
// MODULUS is the field's modulus without its leading term. A product is the sum of the multiples
// factor * alpha^i that the operand's bits select, so a constant factor leaves only XOR gates. The
// sum is taken in pairs, then bytes: each of those levels fills a four-input LUT.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_poly_multiplier #(
    parameter integer         M       = 1,
    parameter         [M-1:0] MODULUS = 1,
    parameter integer         COUNT   = 1
) (
    input  wire [      M-1:0] factor_i,
    input  wire [COUNT*M-1:0] operands_i,
    output wire [COUNT*M-1:0] products_o
);
  function [M-1:0] multiply(input [M-1:0] factor, input [M-1:0] operand);
    integer i;
    reg [M-1:0] multiple, pair_sum, byte_sum;
    begin
      multiple = factor;
      {multiply, byte_sum, pair_sum} = 0;
      for (i = 0; i < M; i = i + 1) begin
        pair_sum = pair_sum ^ (multiple & {M{operand[i]}});
        multiple = (multiple << 1) ^ (MODULUS & {M{multiple[M-1]}});
        if (i % 2 == 1) {byte_sum, pair_sum} = {byte_sum ^ pair_sum, {M{1'b0}}};
        if (i % 8 == 7) {multiply, byte_sum} = {multiply ^ byte_sum, {M{1'b0}}};
      end
      multiply = multiply ^ (byte_sum ^ pair_sum);
    end
  endfunction

  genvar c;
  generate
    for (c = 0; c < COUNT; c = c + 1) begin : g_product
      assign products_o[c*M+:M] = multiply(factor_i, operands_i[c*M+:M]);
    end
  endgenerate
endmodule
