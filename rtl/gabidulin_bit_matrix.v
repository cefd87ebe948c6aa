// y = matrix * x over GF(2). Row i of the matrix is matrix_i[i*COLUMNS +: COLUMNS]. Combinational.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_bit_matrix #(
    parameter integer M       = 1,
    parameter integer COLUMNS = M
) (
    input  wire [M*COLUMNS-1:0] matrix_i,
    input  wire [  COLUMNS-1:0] x_i,
    output wire [        M-1:0] y_o
);
  function [M-1:0] apply(input [M*COLUMNS-1:0] rows, input [COLUMNS-1:0] vector);
    integer i;
    for (i = 0; i < M; i = i + 1) apply[i] = ^(rows[i*COLUMNS+:COLUMNS] & vector);
  endfunction

  assign y_o = apply(matrix_i, x_i);
endmodule
