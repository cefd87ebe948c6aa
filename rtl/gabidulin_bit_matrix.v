// y = matrix * x over GF(2). Row i of the matrix is matrix_i[i*M +: M]. Combinational.
module gabidulin_bit_matrix #(
    parameter integer M = 1
) (
    input  wire [M*M-1:0] matrix_i,
    input  wire [  M-1:0] x_i,
    output wire [  M-1:0] y_o
);
  function [M-1:0] apply(input [M*M-1:0] rows, input [M-1:0] vector);
    integer i;
    for (i = 0; i < M; i = i + 1) apply[i] = ^(rows[i*M+:M] & vector);
  endfunction

  assign y_o = apply(matrix_i, x_i);
endmodule
