// y = 1/x = x^(2^M - 2) in the polynomial basis, for M >= 3: from y = x^2, M - 2 laps of
// y <- (x * y)^2. With many clocks for a word, one multiplier makes them all.
//
// y_o is valid (M - 2) * LAP_CLOCKS + 1 clocks after start_i. gabidulin_loop has the rules for
// PERIOD and LAP_CLOCKS, which is at least 2.
module gabidulin_poly_inverter #(
    parameter integer         M          = 3,
    parameter         [M-1:0] MODULUS    = 3,
    parameter integer         PERIOD     = 1,
    parameter integer         LAP_CLOCKS = 2
) (
    input  wire         clk_i,
    input  wire         rst_ni,
    input  wire         start_i,
    input  wire [M-1:0] x_i,
    output wire [M-1:0] y_o
);
  localparam integer LAPS = M - 2;
  localparam integer UNITS = (LAPS + PERIOD - 1) / PERIOD;

  wire [UNITS*2*M-1:0] to_bodies, from_bodies;  // {y, x} for each unit
  wire [LAPS*LAP_CLOCKS:0] unused_ages;
  wire [M-1:0] x_squared, inverse, unused_x;
  reg [M-1:0] inverse_q;

  gabidulin_twist #(.M(M), .MODULUS(MODULUS)) first_square (
      .x_i(x_i),
      .y_o(x_squared)
  );
  gabidulin_loop #(
      .WIDTH(2 * M), .LAPS(LAPS), .PERIOD(PERIOD), .LAP_CLOCKS(LAP_CLOCKS), .BODY_CLOCKS(2)
  ) loop (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start_i),
      .state_i      ({x_squared, x_i}),
      .to_bodies_o  (to_bodies),
      .from_bodies_i(from_bodies),
      .ages_o       (unused_ages),
      .state_o      ({inverse, unused_x})
  );

  genvar u;
  generate
    for (u = 0; u < UNITS; u = u + 1) begin : g_unit
      reg [M-1:0] x1_q, y1_q, x2_q, product2_q;
      wire [M-1:0] product;

      gabidulin_poly_multiplier #(.M(M), .MODULUS(MODULUS)) by_x (
          .factor_i  (x1_q),
          .operands_i(y1_q),
          .products_o(product)
      );
      gabidulin_twist #(.M(M), .MODULUS(MODULUS)) square (
          .x_i(product2_q),
          .y_o(from_bodies[(2*u+1)*M+:M])
      );

      always @(posedge clk_i) begin
        {y1_q, x1_q}       <= to_bodies[2*u*M+:2*M];
        {product2_q, x2_q} <= {product, x1_q};
      end

      assign from_bodies[2*u*M+:M] = x2_q;
    end
  endgenerate

  always @(posedge clk_i) inverse_q <= inverse;

  assign y_o = inverse_q;
endmodule
