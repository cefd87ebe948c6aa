// The Gamma/Delta step: interpolates one point a clock, on two rows b1 and b2.
//
// A row is a pair of skew polynomials (W, D), with its residuals: its values at the points still to
// come. From the low end, its cells of M bits are
//
//     residual 0 .. POINTS-1 | W_0 .. W_(W_CELLS-1) | D_0 .. D_(D_CELLS-1)
//
// Residual 0 is the discrepancy: Gamma in b1, Delta in b2. A step makes the other row
// Gamma * b2 + Delta * b1, and composes the pivot with Z, the polynomial of degree 1 whose root is
// the pivot's discrepancy z. Z is [z, 1] where sigma(a) = a^(2^S) is squaring, else [sigma(z), z].
// The residuals then move down one cell. Coefficients past the last cell are dropped; no lower
// coefficient depends on them.
//
// start_i loads b1 = (1, 0) and b2 = (0, 1), of weighted degrees 1 and 0, with the points
// (x, y) as their residuals. done_o is high POINTS + 1 enabled clocks later, and start_i may be high
// again on that clock. The x must be independent over GF(2), so Gamma and Delta are never both zero.
/* verilator lint_off TIMESCALEMOD */
module gamma_delta_step #(
    parameter integer           M         = 1,
    parameter         [M*M-1:0] BASIS     = 1,
    parameter integer           S         = 1,
    parameter integer           POINTS    = 1,
    parameter integer           W_CELLS   = 1,
    parameter integer           D_CELLS   = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    input  wire                 enable_i,
    input  wire                 start_i,
    input  wire [ POINTS*M-1:0] x_i,
    input  wire [ POINTS*M-1:0] y_i,
    output wire                 done_o,
    output wire [W_CELLS*M-1:0] w_o,       // of b2
    output wire [D_CELLS*M-1:0] d_o,       // of b2
    output wire [          5:0] degree_o   // of b2
);
  localparam integer W_FIRST = POINTS;
  localparam integer D_FIRST = W_FIRST + W_CELLS;
  localparam integer CELLS = D_FIRST + D_CELLS;
  localparam SIGMA_SQUARES = S % M == 1 % M;

  function coprime(input integer a, input integer b);
    integer divisor;
    begin
      coprime = 1'b1;
      for (divisor = 2; divisor <= b; divisor = divisor + 1)
        if (a % divisor == 0 && b % divisor == 0) coprime = 1'b0;
    end
  endfunction

  reg [CELLS*M-1:0] b1_q, b2_q;
  reg [5:0] degree1_q, degree2_q;
  reg [POINTS-1:0] pending_q;  // which residual cells hold a point
  reg done_q;

  wire [M-1:0] gamma = b1_q[0+:M];
  wire [M-1:0] delta = b2_q[0+:M];
  wire pivot_is_b2 = delta != 0 && (gamma == 0 || degree2_q < degree1_q);

  // Cell 0 would become zero in both rows, so the products leave it out.
  wire [CELLS*M-1:M] gamma_b2, delta_b1;
  wire [CELLS*M-1:M] crossed = gamma_b2 ^ delta_b1;

  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(CELLS - 1)) by_gamma (
      .factor_i  (gamma),
      .operands_i(b2_q[CELLS*M-1:M]),
      .products_o(gamma_b2)
  );
  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(CELLS - 1)) by_delta (
      .factor_i  (delta),
      .operands_i(b1_q[CELLS*M-1:M]),
      .products_o(delta_b1)
  );

  // Z o pivot = Z_0 * pivot + Z_1 * (sigma o pivot).
  wire [CELLS*M-1:0] pivot = pivot_is_b2 ? b2_q : b1_q;
  wire [M-1:0] z0;
  wire [CELLS*M-1:M] sigma_pivot, z0_terms, z1_terms;
  wire [CELLS*M-1:M] raised = z0_terms ^ z1_terms;

  gabidulin_frobenius #(.M(M), .POWER(SIGMA_SQUARES ? 0 : S)) low_coefficient (
      .x_i(pivot[0+:M]),
      .y_o(z0)
  );
  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(CELLS - 1)) by_z0 (
      .factor_i  (z0),
      .operands_i(pivot[CELLS*M-1:M]),
      .products_o(z0_terms)
  );

  genvar c;
  generate
    if (!coprime(S, M)) begin : g_bad_sigma
      gabidulin_error_S_must_be_coprime_to_M error ();
    end
    if (POINTS < 1 || POINTS > 32 || W_CELLS < 1 || D_CELLS < 1) begin : g_bad_cells
      gabidulin_error_POINTS_must_be_1_to_32_and_cell_counts_positive error ();
    end

    // sigma acts on a residual in place, and moves a coefficient up one cell.
    for (c = 1; c < CELLS; c = c + 1) begin : g_sigma
      localparam integer SOURCE = c < POINTS ? c : c - 1;

      gabidulin_frobenius #(.M(M), .POWER(S)) sigma (
          .x_i(c == W_FIRST || c == D_FIRST ? {M{1'b0}} : pivot[SOURCE*M+:M]),
          .y_o(sigma_pivot[c*M+:M])
      );
    end

    if (SIGMA_SQUARES) begin : g_monic
      assign z1_terms = sigma_pivot;
    end else begin : g_scaled
      gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(CELLS - 1)) by_z1 (
          .factor_i  (pivot[0+:M]),
          .operands_i(sigma_pivot),
          .products_o(z1_terms)
      );
    end
  endgenerate

  function [CELLS*M-1:0] first_row(input integer unit_cell, input [POINTS*M-1:0] residuals);
    begin
      first_row = 0;
      first_row[0+:POINTS*M] = residuals;
      first_row[unit_cell*M+:M] = {M{1'b1}};
    end
  endfunction

  function [CELLS*M-1:0] next_point(input [CELLS*M-1:M] row);
    begin
      next_point = {row, {M{1'b0}}};
      next_point[0+:POINTS*M] = next_point[0+:POINTS*M] >> M;
    end
  endfunction

  always @(posedge clk_i)
    if (enable_i && start_i) begin
      b1_q      <= first_row(W_FIRST, x_i);
      b2_q      <= first_row(D_FIRST, y_i);
      degree1_q <= 6'd1;
      degree2_q <= 6'd0;
    end else if (enable_i && pending_q[0]) begin
      b1_q      <= next_point(pivot_is_b2 ? crossed : raised);
      b2_q      <= next_point(pivot_is_b2 ? raised : crossed);
      degree1_q <= pivot_is_b2 ? degree1_q : degree1_q + 6'd1;
      degree2_q <= pivot_is_b2 ? degree2_q + 6'd1 : degree2_q;
    end

  always @(posedge clk_i)
    if (!rst_ni) begin
      pending_q <= 0;
      done_q    <= 1'b0;
    end else if (enable_i) begin
      pending_q <= start_i ? {POINTS{1'b1}} : pending_q >> 1;
      done_q    <= pending_q == 1;
    end

  assign done_o     = done_q;
  assign {d_o, w_o} = b2_q[CELLS*M-1:W_FIRST*M];
  assign degree_o   = degree2_q;
endmodule
