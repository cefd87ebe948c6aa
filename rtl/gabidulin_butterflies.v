// A word's spectrum, as gabidulin_spectrum defines it, where M is a power of 2. It takes a word on
// every clock, and makes M/2 * log2(M) products by constants in place of N * N.
//
// The field is then a tower of quadratic extensions. Level l adds an element theta_l, to which
// sigma^(2^l) adds 1, and the products of distinct thetas are a basis. The first clock sums the
// entries whose dual points hold each element of that basis. Each further clock evaluates one theta
// at its conjugates. terms_o is valid log2(M) + 1 clocks after word_i.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_butterflies #(
    parameter integer               M         = 2,
    parameter         [      M-1:0] MODULUS   = 3,
    parameter integer               N         = 1,
    // The N dual points in that basis, then sigma^j(theta_l) as element N + 2^l - 1 + j, for j < 2^l.
    parameter         [(N+M-1)*M-1:0] CONSTANTS = 1
) (
    input  wire           clk_i,
    input  wire [N*M-1:0] word_i,
    output wire [N*M-1:0] terms_o
);
  localparam integer LEVELS = $clog2(M);

  function [M-1:0] gather(input integer element, input [N*M-1:0] word);
    integer i;
    begin
      gather = 0;
      for (i = 0; i < N; i = i + 1) if (CONSTANTS[i*M+element]) gather = gather ^ word[i*M+:M];
    end
  endfunction

  reg [(LEVELS+1)*M*M-1:0] levels_q;  // M elements enter each level, and M leave the last
  wire [(LEVELS+1)*M*M-1:0] levels_d;
  wire unused_terms = ^levels_q[LEVELS*M*M+:M*M];

  genvar l, i;
  generate
    for (i = 0; i < M; i = i + 1) begin : g_gather
      assign levels_d[i*M+:M] = gather(i, word_i);
    end

    for (l = 0; l < LEVELS; l = l + 1) begin : g_level
      for (i = 0; i < M / 2; i = i + 1) begin : g_butterfly
        localparam integer SPAN = 1 << l;
        localparam integer LOW = l * M + i / SPAN * 2 * SPAN + i % SPAN;

        wire [M-1:0] high = levels_q[(LOW+SPAN)*M+:M];
        wire [M-1:0] product;
        wire [M-1:0] sum = levels_q[LOW*M+:M] ^ product;

        gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) by_theta (
            .factor_i  (CONSTANTS[(N+SPAN-1+i%SPAN)*M+:M]),
            .operands_i(high),
            .products_o(product)
        );

        assign levels_d[(LOW+M)*M+:M]      = sum;
        assign levels_d[(LOW+M+SPAN)*M+:M] = sum ^ high;
      end
    end
  endgenerate

  always @(posedge clk_i) levels_q <= levels_d;

  assign terms_o = levels_q[LEVELS*M*M+:N*M];
endmodule
