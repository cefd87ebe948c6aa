// y = x^(2^POWER) for each of COUNT elements in the polynomial basis: a fixed matrix over GF(2).
// Combinational. POWER may be negative or past M. An x of more than M BITS is a polynomial in alpha
// that has yet to be reduced, so with POWER = 0 this only reduces it.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_twist #(
    parameter integer         M       = 1,
    parameter         [M-1:0] MODULUS = 1,
    parameter integer         POWER   = 1,
    parameter integer         COUNT   = 1,
    parameter integer         BITS    = M
) (
    input  wire [COUNT*BITS-1:0] x_i,
    output wire [   COUNT*M-1:0] y_o
);
  localparam [M-1:0] ONE = 1;

  function [M-1:0] product(input [M-1:0] a, input [M-1:0] b);
    integer i;
    begin
      product = 0;
      for (i = M - 1; i >= 0; i = i - 1)
        product = (product << 1) ^ (MODULUS & {M{product[M-1]}}) ^ (a & {M{b[i]}});
    end
  endfunction

  // Column j is the image of alpha^j, which is power j of the image of alpha.
  function [M*BITS-1:0] matrix(input integer squarings);
    integer i, j;
    reg [M-1:0] image, column;
    begin
      image = ONE << 1;
      for (i = 0; i < squarings; i = i + 1) image = product(image, image);
      column = ONE;
      for (j = 0; j < BITS; j = j + 1) begin
        for (i = 0; i < M; i = i + 1) matrix[i*BITS+j] = column[i];
        column = product(column, image);
      end
    end
  endfunction

  localparam [M*BITS-1:0] MATRIX = matrix((POWER % M + M) % M);

  genvar c;
  generate
    for (c = 0; c < COUNT; c = c + 1) begin : g_element
      gabidulin_bit_matrix #(.M(M), .COLUMNS(BITS)) map (
          .matrix_i(MATRIX),
          .x_i     (x_i[c*BITS+:BITS]),
          .y_o     (y_o[c*M+:M])
      );
    end
  endgenerate
endmodule
