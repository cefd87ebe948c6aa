// The schedule of a pipeline that never stalls: ages_o[i] is high i clocks after start_i.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_ages #(
    parameter integer OLDEST = 1
) (
    input  wire            clk_i,
    input  wire            rst_ni,
    input  wire            start_i,
    output wire [OLDEST:0] ages_o
);
  reg [OLDEST:1] ages_q;

  always @(posedge clk_i) ages_q <= rst_ni ? ages_o[OLDEST-1:0] : 0;

  assign ages_o = {ages_q, start_i};
endmodule
