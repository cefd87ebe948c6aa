// y = x^(2^POWER) in a normal basis, where bit i is the coordinate of beta^(2^i): a rotation, so
// only wiring. POWER may be negative or past M.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_frobenius #(
    parameter integer M     = 1,
    parameter integer POWER = 1
) (
    input  wire [M-1:0] x_i,
    output wire [M-1:0] y_o
);
  localparam integer SHIFT = (POWER % M + M) % M;

  assign y_o = (x_i << SHIFT) | (x_i >> (M - SHIFT));
endmodule
