// Multiplies COUNT elements of GF(2^M) by one factor, in a normal basis. Combinational.
//
// BASIS[i*M + j] is coordinate 0 of beta^(2^i) * beta^(2^j). Coordinate l of a product is that same
// bilinear form, on operands rotated by l (the Massey-Omura method). The factor is expanded once
// into the matrix of "multiply by it", which all COUNT products share. One is all ones.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_multiplier #(
    parameter integer           M     = 1,
    parameter         [M*M-1:0] BASIS = 1,
    parameter integer           COUNT = 1
) (
    input  wire [      M-1:0] factor_i,
    input  wire [COUNT*M-1:0] operands_i,
    output wire [COUNT*M-1:0] products_o
);
  function [M*M-1:0] expand(input [M-1:0] factor);
    integer l, j;
    reg [M-1:0] rotated, row;
    for (l = 0; l < M; l = l + 1) begin
      rotated = (factor >> l) | (factor << (M - l));
      for (j = 0; j < M; j = j + 1) row[j] = ^(BASIS[j*M+:M] & rotated);
      expand[l*M+:M] = (row << l) | (row >> (M - l));
    end
  endfunction

  // Whether 1 * x = x for every x.
  function has_unit(input [M*M-1:0] form);
    integer j;
    begin
      has_unit = 1'b1;
      for (j = 0; j < M; j = j + 1) if ((^form[j*M+:M]) != (j == 0)) has_unit = 1'b0;
    end
  endfunction

  wire [M*M-1:0] matrix = expand(factor_i);

  genvar c;
  generate
    if (!has_unit(BASIS)) begin : g_bad_basis
      gabidulin_error_BASIS_must_describe_a_normal_basis error ();
    end

    for (c = 0; c < COUNT; c = c + 1) begin : g_product
      gabidulin_bit_matrix #(.M(M)) product (
          .matrix_i(matrix),
          .x_i     (operands_i[c*M+:M]),
          .y_o     (products_o[c*M+:M])
      );
    end
  endgenerate
endmodule
