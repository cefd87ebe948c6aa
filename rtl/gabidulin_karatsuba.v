// The sum of LENGTH products of polynomials with M bits, one clock later. It is not reduced:
// gabidulin_twist does that, and can apply sigma in the same gates.
//
// Karatsuba's method makes a product of three of half the size. Those are summed as they are, two
// products to a register, so that all LENGTH share the gates that put the halves together. Up to
// M = 8 that saves nothing, so the low half is then the whole.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_karatsuba #(
    parameter integer M      = 2,
    parameter integer LENGTH = 1
) (
    input  wire                clk_i,
    input  wire [LENGTH*M-1:0] factors_i,
    input  wire [LENGTH*M-1:0] operands_i,
    output wire [     2*M-2:0] sum_o
);
  localparam integer HALF = M <= 8 ? M : (M + 1) / 2;
  localparam integer PART = 2 * HALF;  // a product of halves, and a zero above it
  localparam integer GROUPS = (LENGTH + 1) / 2;

  // The sum is taken in pairs, then fours of those: each level fills a four-input LUT.
  function [PART-1:0] product(input [HALF-1:0] a, input [HALF-1:0] b);
    integer i;
    reg [PART-1:0] pair_sum, byte_sum;
    begin
      {product, byte_sum, pair_sum} = 0;
      for (i = 0; i < HALF; i = i + 1) begin
        pair_sum = pair_sum ^ ({{HALF{1'b0}}, a & {HALF{b[i]}}} << i);
        if (i % 2 == 1) {byte_sum, pair_sum} = {byte_sum ^ pair_sum, {PART{1'b0}}};
        if (i % 8 == 7) {product, byte_sum} = {product ^ byte_sum, {PART{1'b0}}};
      end
      product = product ^ (byte_sum ^ pair_sum);
    end
  endfunction

  function [PART-1:0] widened(input [M-1:0] a);
    begin
      widened = 0;
      widened[M-1:0] = a;
    end
  endfunction

  // The products of the high halves, of the halves' sums, and of the low halves.
  function [3*PART-1:0] parts(input [M-1:0] a, input [M-1:0] b);
    reg [HALF-1:0] a_high, a_low, b_high, b_low;
    begin
      {a_high, a_low} = widened(a);
      {b_high, b_low} = widened(b);
      parts = {product(a_high, b_high), product(a_high ^ a_low, b_high ^ b_low), product(a_low, b_low)};
    end
  endfunction

  function [GROUPS*3*PART-1:0] group_sums(input [LENGTH*M-1:0] a, input [LENGTH*M-1:0] b);
    integer i;
    begin
      group_sums = 0;
      for (i = 0; i < LENGTH; i = i + 1)
        group_sums[i/2*3*PART+:3*PART] = group_sums[i/2*3*PART+:3*PART] ^ parts(a[i*M+:M], b[i*M+:M]);
    end
  endfunction

  function [3*PART-1:0] total(input [GROUPS*3*PART-1:0] terms);
    integer i;
    begin
      total = 0;
      for (i = 0; i < GROUPS; i = i + 1) total = total ^ terms[i*3*PART+:3*PART];
    end
  endfunction

  reg [GROUPS*3*PART-1:0] sums_q;
  wire [GROUPS*3*PART-1:0] sums_d = group_sums(factors_i, operands_i);
  wire [PART-1:0] high, middle, low;
  wire [2*PART-1:0] sum = {high, low} ^ {{HALF{1'b0}}, high ^ middle ^ low, {HALF{1'b0}}};
  wire unused_zeros = ^sum[2*PART-1:2*M-1];

  always @(posedge clk_i) sums_q <= sums_d;

  assign {high, middle, low} = total(sums_q);
  assign sum_o = sum[2*M-2:0];
endmodule
