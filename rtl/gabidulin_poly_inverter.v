// y = 1/x in the polynomial basis, and 0 for x = 0, by the Itoh-Tsujii method over a subfield.
//
// The subfield has q = 2^DEGREE elements, at most 16. Let Q(e) be the product of x^(q^i) for
// i = 1 .. e, and L = M / DEGREE - 1. Then x * Q(L) is the norm of x, which lies in the subfield, and
// so has its inverse in a small table; 1/x is Q(L) times that. The chain to Q(L) follows the bits of
// L, by Q(2e) = Q(e)^(q^e) * Q(e) and Q(e+1) = Q(e)^q * Q(1).
//
// It takes an x on every clock, and y_o follows by CLOCKS: 2 for each link of the chain, and 4 more.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_poly_inverter #(
    parameter integer            M        = 2,
    parameter         [   M-1:0] MODULUS  = 3,
    parameter integer            DEGREE   = 1,
    parameter integer            CLOCKS   = 4,
    // 4 rows of a bit matrix that gives each element of the subfield its own index, then the
    // inverse at each of the 16 indices.
    parameter         [20*M-1:0] SUBFIELD = 0
) (
    input  wire         clk_i,
    input  wire [M-1:0] x_i,
    output reg  [M-1:0] y_o
);
  // The e that is so many links from the end of the chain, or 0 past its start.
  function integer exponent(input integer links);
    integer i;
    begin
      exponent = M / DEGREE - 1;
      for (i = 0; i < links; i = i + 1) exponent = exponent % 2 == 1 ? exponent - 1 : exponent / 2;
    end
  endfunction

  localparam integer LINKS = (CLOCKS - 4) / 2;

  reg [M-1:0] x_q, first_q, inverse_norm_q;
  reg [3:0] index_q;
  wire [(LINKS+1)*M-1:0] powers, firsts;  // element i of each enters link i
  wire [M-1:0] first, late_x, norm, late_power, inverse;
  wire [3:0] index;
  wire unused_first = ^firsts[LINKS*M+:M];

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(DEGREE)) conjugate (
      .x_i(x_i),
      .y_o(first)
  );

  assign powers[0+:M] = first_q;
  assign firsts[0+:M] = first_q;

  genvar i;
  generate
    if (M % DEGREE != 0 || DEGREE > 4 || exponent(LINKS) != 1) begin : g_bad_chain
      gabidulin_error_DEGREE_and_CLOCKS_must_fit_the_inverters_chain error ();
    end

    for (i = 0; i < LINKS; i = i + 1) begin : g_link
      localparam DOUBLES = exponent(LINKS - i - 1) % 2 == 0;

      reg [M-1:0] raised_q, other_q, power_q, first1_q, first2_q;
      wire [M-1:0] raised, product;

      gabidulin_twist #(
          .M(M), .MODULUS(MODULUS), .POWER(DOUBLES ? DEGREE * exponent(LINKS - i) : DEGREE)
      ) raise (
          .x_i(powers[i*M+:M]),
          .y_o(raised)
      );
      gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) link (
          .factor_i  (other_q),
          .operands_i(raised_q),
          .products_o(product)
      );

      always @(posedge clk_i) begin
        raised_q             <= raised;
        other_q              <= DOUBLES ? powers[i*M+:M] : firsts[i*M+:M];
        power_q              <= product;
        {first2_q, first1_q} <= {first1_q, firsts[i*M+:M]};
      end

      assign powers[(i+1)*M+:M] = power_q;
      assign firsts[(i+1)*M+:M] = first2_q;
    end
  endgenerate

  gabidulin_delay #(.WIDTH(M), .DELAY(2 * LINKS)) wait_for_chain (
      .clk_i  (clk_i),
      .value_i(x_q),
      .value_o(late_x)
  );
  gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) to_norm (
      .factor_i  (late_x),
      .operands_i(powers[LINKS*M+:M]),
      .products_o(norm)
  );
  gabidulin_bit_matrix #(.M(4), .COLUMNS(M)) to_index (
      .matrix_i(SUBFIELD[0+:4*M]),
      .x_i     (norm),
      .y_o     (index)
  );
  gabidulin_delay #(.WIDTH(M), .DELAY(2)) wait_for_table (
      .clk_i  (clk_i),
      .value_i(powers[LINKS*M+:M]),
      .value_o(late_power)
  );
  gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) by_inverse_norm (
      .factor_i  (late_power),
      .operands_i(inverse_norm_q),
      .products_o(inverse)
  );

  function [M-1:0] look_up(input [3:0] at);
    integer j;
    begin
      look_up = 0;
      for (j = 0; j < 16; j = j + 1) if (at == j[3:0]) look_up = SUBFIELD[(4+j)*M+:M];
    end
  endfunction

  always @(posedge clk_i) begin
    {x_q, first_q} <= {x_i, first};
    index_q        <= index;
    inverse_norm_q <= look_up(index_q);
    y_o            <= inverse;
  end
endmodule
