// The Gamma/Delta step on pairs, as one stage of a chain through which a word's pairs stream.
//
// A pair (x, y) travels as its residuals: the values at it of the rows b1 and b2, which at the head of
// the chain are x and y. The first pair of a word that reaches this stage with a residual other than
// zero makes step number INDEX. Its residuals are the discrepancies Gamma and Delta. The stage keeps
// them, and passes that pair on unchanged, marked as a step, for gabidulin_rows to apply. It updates
// the residuals of every later pair: the pivot's by Z, the polynomial of degree 1 whose root is the
// pivot's discrepancy z, and the other row's to Gamma * b2 + Delta * b1. A pair that depends on
// earlier ones ends as (0, 0), which is also what an idle clock carries.
//
// The outputs follow the inputs by 2 clocks, and nothing flows backwards. A FINAL stage updates no
// residuals, since no stage follows to use them. A reset must last 2 clocks, to empty the multipliers.
/* verilator lint_off TIMESCALEMOD */
module gamma_delta_pair_step #(
    parameter integer         M       = 2,
    parameter         [M-1:0] MODULUS = 3,
    parameter integer         S       = 1,
    parameter integer         K       = 1,
    parameter integer         INDEX   = 0,
    parameter         [  0:0] FINAL   = 0
) (
    input  wire         clk_i,
    input  wire         rst_ni,
    input  wire [M-1:0] b1_i,
    input  wire [M-1:0] b2_i,
    input  wire [ 32:0] degree_i,       // bit d: before this step, b2's D has at least degree d
    input  wire         step_i,         // the pair has made a step, and holds its Gamma and Delta
    input  wire         pivot_is_b2_i,  // in that step
    input  wire         last_i,         // the word ends with this pair
    output wire [M-1:0] b1_o,
    output wire [M-1:0] b2_o,
    output reg  [ 32:0] degree_o,
    output reg          step_o,
    output reg          pivot_is_b2_o,
    output reg          last_o
);
  // The weighted degrees add up to INDEX + K - 1, so b2's is the lower while D's is below this.
  localparam integer BALANCE = INDEX < K ? 0 : (INDEX - K) / 2 + 1;

  // The number in a register's name counts the clocks since its pair came in.
  reg [M-1:0] b1_1_q, b2_1_q, b1_2_q, b2_2_q, gamma_q, delta_q, z_q;
  reg [32:0] degree1_q;
  reg step1_q, pivot_is_b2_1_q, last1_q, made_q, pivot_is_b1_q, pivot_is_b2_q;

  wire b2_is_lower = !degree1_q[BALANCE];
  wire pivot_is_b2 = b2_1_q != 0 && (b1_1_q == 0 || b2_is_lower);
  wire makes_step = !made_q && !step1_q && {b1_1_q, b2_1_q} != 0;

  // Until the step is made, it has no pivot and its discrepancies are zero, and so are the products.
  wire [M-1:0] pivot = (b1_1_q & {M{pivot_is_b1_q}}) | (b2_1_q & {M{pivot_is_b2_q}});
  wire [2*M-2:0] crossed_sum, raised_sum;
  wire [M-1:0] crossed, raised;

  gabidulin_karatsuba #(.M(M), .LENGTH(2)) eliminate (
      .clk_i     (clk_i),
      .factors_i ({gamma_q, delta_q}),
      .operands_i({b2_1_q, b1_1_q}),
      .sum_o     (crossed_sum)
  );

  // Z(v) is v * (v + z) where sigma is squaring, and otherwise sigma(z) * v + z * sigma(v).
  generate
    if (S % M == 1) begin : g_monic
      gabidulin_karatsuba #(.M(M)) raise (
          .clk_i     (clk_i),
          .factors_i (pivot),
          .operands_i(pivot ^ z_q),
          .sum_o     (raised_sum)
      );
    end else begin : g_scaled
      wire [2*M-1:0] conjugates;

      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(2)) sigma (
          .x_i({z_q, pivot}),
          .y_o(conjugates)
      );
      gabidulin_karatsuba #(.M(M), .LENGTH(2)) raise (
          .clk_i     (clk_i),
          .factors_i (conjugates),
          .operands_i({pivot, z_q}),
          .sum_o     (raised_sum)
      );
    end
  endgenerate

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(0), .COUNT(2), .BITS(2 * M - 1)) reduce (
      .x_i({crossed_sum, raised_sum}),
      .y_o({crossed, raised})
  );

  always @(posedge clk_i) begin
    {b1_1_q, b2_1_q, step1_q, last1_q} <= rst_ni ? {b1_i, b2_i, step_i, last_i} : 0;
    {degree1_q, pivot_is_b2_1_q}       <= {degree_i, pivot_is_b2_i};

    {b1_2_q, b2_2_q} <= made_q || !rst_ni ? 0 : {b1_1_q, b2_1_q};
    {step_o, last_o} <= rst_ni ? {step1_q || makes_step, last1_q} : 2'b00;
    degree_o         <= pivot_is_b2_q ? {degree1_q[31:0], 1'b1} : degree1_q;
    pivot_is_b2_o    <= step1_q ? pivot_is_b2_1_q : made_q ? pivot_is_b2_q : pivot_is_b2;
  end

  // Earlier steps all pass before this one is made. Taking a pair (0, 0) changes nothing.
  always @(posedge clk_i)
    if (!rst_ni || last1_q) begin
      {gamma_q, delta_q, z_q, made_q, pivot_is_b1_q, pivot_is_b2_q} <= 0;
    end else if (!made_q && !step1_q) begin
      {gamma_q, delta_q, z_q} <= {b1_1_q, b2_1_q, pivot_is_b2 ? b2_1_q : b1_1_q};
      {made_q, pivot_is_b1_q, pivot_is_b2_q} <= {makes_step, makes_step && !pivot_is_b2, pivot_is_b2};
    end

  assign b1_o = b1_2_q ^ (FINAL ? 0 : pivot_is_b2_o ? crossed : raised);
  assign b2_o = b2_2_q ^ (FINAL ? 0 : pivot_is_b2_o ? raised : crossed);
endmodule
