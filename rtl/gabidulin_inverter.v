// y = 1/x in a normal basis of GF(2^M), and 0 for x = 0, by the Itoh-Tsujii method.
//
// Write P(e) = x^(2^e - 1). Then 1/x = P(M-1)^2, P(2e) = P(e)^(2^e) * P(e) and
// P(e+1) = P(e)^2 * x. Each bit of M-1 below the top one takes a clock to double e and a clock to
// add the bit. So y follows x by 2 * ($clog2(M) - 1) enabled clocks, and each may bring a new x.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_inverter #(
    parameter integer           M     = 3,
    parameter         [M*M-1:0] BASIS = 9'b110_101_010
) (
    input  wire         clk_i,
    input  wire         enable_i,
    input  wire [M-1:0] x_i,
    output wire [M-1:0] y_o
);
  localparam integer ROUNDS = $clog2(M) - 1;

  // Element r of each enters round r.
  wire [(ROUNDS+1)*M-1:0] powers, xs;
  wire unused_last_x = ^xs[ROUNDS*M+:M];

  assign powers[0+:M] = x_i;
  assign xs[0+:M]     = x_i;

  genvar r;
  generate
    if (M < 3) begin : g_bad_size
      gabidulin_error_M_must_be_at_least_3 error ();
    end

    for (r = 0; r < ROUNDS; r = r + 1) begin : g_round
      localparam integer E = (M - 1) >> (ROUNDS - r);
      localparam ADDS_ONE = ((M - 1) >> (ROUNDS - r - 1)) % 2 == 1;

      wire [M-1:0] conjugate, doubled_d, squared, incremented;
      reg [M-1:0] doubled_q, power_q, x_early_q, x_late_q;

      gabidulin_frobenius #(.M(M), .POWER(E)) raise (
          .x_i(powers[r*M+:M]),
          .y_o(conjugate)
      );
      gabidulin_multiplier #(.M(M), .BASIS(BASIS)) doubling (
          .factor_i  (powers[r*M+:M]),
          .operands_i(conjugate),
          .products_o(doubled_d)
      );
      gabidulin_frobenius #(.M(M), .POWER(1)) square (
          .x_i(doubled_q),
          .y_o(squared)
      );
      gabidulin_multiplier #(.M(M), .BASIS(BASIS)) increment (
          .factor_i  (x_early_q),
          .operands_i(squared),
          .products_o(incremented)
      );

      always @(posedge clk_i)
        if (enable_i) begin
          doubled_q <= doubled_d;
          power_q   <= ADDS_ONE ? incremented : doubled_q;
          x_early_q <= xs[r*M+:M];
          x_late_q  <= x_early_q;
        end

      assign powers[(r+1)*M+:M] = power_q;
      assign xs[(r+1)*M+:M]     = x_late_q;
    end
  endgenerate

  gabidulin_frobenius #(.M(M), .POWER(1)) last_square (
      .x_i(powers[ROUNDS*M+:M]),
      .y_o(y_o)
  );
endmodule
