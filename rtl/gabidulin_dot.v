// The dot product of two vectors over GF(2^M), in the polynomial basis, one clock later.
//
// The registers lie in the middle: each holds the sum of GROUP products, and their own sum is
// combinational. Products by constant factors are shallow, so several of those fit in a clock.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_dot #(
    parameter integer         M       = 1,
    parameter         [M-1:0] MODULUS = 1,
    parameter integer         LENGTH  = 1,
    parameter integer         GROUP   = 1
) (
    input  wire                clk_i,
    input  wire [LENGTH*M-1:0] factors_i,
    input  wire [LENGTH*M-1:0] operands_i,
    output wire [       M-1:0] sum_o
);
  localparam integer GROUPS = (LENGTH + GROUP - 1) / GROUP;

  function [GROUPS*M-1:0] group_sums(input [LENGTH*M-1:0] terms);
    integer i;
    begin
      group_sums = 0;
      for (i = 0; i < LENGTH; i = i + 1)
        group_sums[i/GROUP*M+:M] = group_sums[i/GROUP*M+:M] ^ terms[i*M+:M];
    end
  endfunction

  function [M-1:0] total(input [GROUPS*M-1:0] terms);
    integer i;
    begin
      total = 0;
      for (i = 0; i < GROUPS; i = i + 1) total = total ^ terms[i*M+:M];
    end
  endfunction

  wire [LENGTH*M-1:0] products;
  reg  [GROUPS*M-1:0] sums_q;

  genvar p;
  generate
    for (p = 0; p < LENGTH; p = p + 1) begin : g_product
      gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) multiplier (
          .factor_i  (factors_i[p*M+:M]),
          .operands_i(operands_i[p*M+:M]),
          .products_o(products[p*M+:M])
      );
    end
  endgenerate

  always @(posedge clk_i) sums_q <= group_sums(products);

  assign sum_o = total(sums_q);
endmodule
