// Applies the steps that a chain of gamma_delta_pair_step has made, one a clock, to the coefficients
// of the rows b1 and b2. They start as (A, D) = (1, 0) and (0, 1), of weighted degrees 0 and K - 1.
//
// A row has A_CELLS coefficients of A, then D_CELLS of D. Higher ones are dropped; no lower one
// depends on them. The outputs are valid with done_o, 2 clocks after last_i. For a word that made no
// step, only the degrees mean anything.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_rows #(
    parameter integer         M       = 2,
    parameter         [M-1:0] MODULUS = 3,
    parameter integer         S       = 1,
    parameter integer         K       = 1,
    parameter integer         A_CELLS = 2,
    parameter integer         D_CELLS = 2
) (
    input  wire                           clk_i,
    input  wire                           rst_ni,
    input  wire                           step_i,
    input  wire [                  M-1:0] gamma_i,
    input  wire [                  M-1:0] delta_i,
    input  wire                           pivot_is_b2_i,
    input  wire                           last_i,
    output reg                            done_o,
    output wire [(A_CELLS+D_CELLS)*M-1:0] b2_o,
    output reg  [                    6:0] degree1_o,
    output reg  [                    6:0] degree2_o
);
  localparam integer CELLS = A_CELLS + D_CELLS;
  localparam SIGMA_SQUARES = S % M == 1;
  localparam [M-1:0] ONE = 1;
  localparam [6:0] DEGREE_BITS = ~(7'h7f << $clog2(2 * A_CELLS + 1));  // synthesis drops the others

  // The bit matrix of "multiply by this factor", which all its products share.
  function [M*M-1:0] expand(input [M-1:0] factor);
    integer i, j;
    reg [M-1:0] multiple;
    begin
      multiple = factor;
      for (j = 0; j < M; j = j + 1) begin
        for (i = 0; i < M; i = i + 1) expand[i*M+j] = multiple[i];
        multiple = (multiple << 1) ^ (MODULUS & {M{multiple[M-1]}});
      end
    end
  endfunction

  function [CELLS*M-1:0] row(input [2*M-1:0] a, input [2*M-1:0] d);
    begin
      row = 0;
      row[0+:2*M] = a;
      row[A_CELLS*M+:2*M] = d;
    end
  endfunction

  // The registers hold the row that the last step raised and the one that it crossed, whichever of
  // b1 and b2 they are. That saves sorting them after every step.
  reg [CELLS*M-1:0] raised_q, crossed_q;

  // The first clock prepares a step's factors. Z is [z, 1] where sigma squares, else [sigma(z), z].
  reg [M*M-1:0] by_raised_q, by_crossed_q, by_z0_q, by_z1_q;
  reg [M-1:0] gamma_q, delta_q, z0_q, z1_q;
  reg fresh_q, step_q, first_q, last_q, pivot_is_b2_q, pivot_is_raised_q, restart_q;

  wire [M-1:0] z = pivot_is_b2_i ? delta_i : gamma_i;
  wire [M-1:0] z0;
  wire [M-1:0] z1 = SIGMA_SQUARES ? ONE : z;

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(SIGMA_SQUARES ? 0 : S)) low_coefficient (
      .x_i(z),
      .y_o(z0)
  );

  always @(posedge clk_i) begin
    by_raised_q                    <= expand(pivot_is_b2_q ? gamma_i : delta_i);
    by_crossed_q                   <= expand(pivot_is_b2_q ? delta_i : gamma_i);
    {by_z1_q, by_z0_q}             <= {expand(z1), expand(z0)};
    {gamma_q, delta_q, z1_q, z0_q} <= {gamma_i, delta_i, z1, z0};
    pivot_is_raised_q              <= last_q ? pivot_is_b2_q : pivot_is_b2_i == pivot_is_b2_q;
    if (step_i) pivot_is_b2_q <= pivot_is_b2_i;
    fresh_q <= !rst_ni || last_i || (fresh_q && !step_i);
    first_q <= fresh_q;
    {step_q, last_q, done_o} <= rst_ni ? {step_i, last_i, last_q} : 3'b000;
    restart_q <= !rst_ni || last_q;
  end

  // The second makes Gamma * b2 + Delta * b1, and Z o pivot, in which sigma moves a coefficient up.
  wire [CELLS*M-1:0] pivot = pivot_is_raised_q ? raised_q : crossed_q;
  wire [CELLS*M-1:0] sigma_pivot, raised, crossed;
  wire [(CELLS+1)*M-1:0] shifted = {sigma_pivot, {M{1'b0}}};
  wire unused_top = ^shifted[CELLS*M+:M];

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(CELLS)) sigma (
      .x_i(pivot),
      .y_o(sigma_pivot)
  );

  genvar c;
  generate
    for (c = 0; c < CELLS; c = c + 1) begin : g_cell
      wire [M-1:0] below = c == A_CELLS ? {M{1'b0}} : shifted[c*M+:M];
      wire [4*M-1:0] terms;

      gabidulin_bit_matrix #(.M(M)) products[3:0] (
          .matrix_i({by_z1_q, by_z0_q, by_crossed_q, by_raised_q}),
          .x_i     ({below, pivot[c*M+:M], crossed_q[c*M+:M], raised_q[c*M+:M]}),
          .y_o     (terms)
      );

      assign crossed[c*M+:M] = terms[0+:M] ^ terms[M+:M];
      assign raised[c*M+:M]  = terms[2*M+:M] ^ terms[3*M+:M];
    end
  endgenerate

  wire [6:0] degree1 = restart_q ? 7'd0 : degree1_o;
  wire [6:0] degree2 = restart_q ? K[6:0] - 7'd1 : degree2_o;

  // A word's first step needs no products, so on its clock the choice of a pivot is free to pick b2
  // of the word before.
  always @(posedge clk_i) begin
    if (step_q) begin
      if (first_q) begin
        raised_q  <= pivot_is_b2_q ? row(0, {z1_q, z0_q}) : row({z1_q, z0_q}, 0);
        crossed_q <= row({{M{1'b0}}, delta_q}, {{M{1'b0}}, gamma_q});
      end else begin
        {raised_q, crossed_q} <= {raised, crossed};
      end
    end
    degree1_o <= (degree1 + {6'd0, step_q && !pivot_is_b2_q}) & DEGREE_BITS;
    degree2_o <= (degree2 + {6'd0, step_q && pivot_is_b2_q}) & DEGREE_BITS;
  end

  assign b2_o = pivot;
endmodule
