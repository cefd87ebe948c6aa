// Delays a value by DELAY clocks, which may be none.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_delay #(
    parameter integer WIDTH = 1,
    parameter integer DELAY = 1
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] value_i,
    output wire [WIDTH-1:0] value_o
);
  generate
    if (DELAY == 0) begin : g_wire
      wire unused_clock = clk_i;

      assign value_o = value_i;
    end else begin : g_registers
      reg [DELAY*WIDTH-1:0] values_q;
      wire [(DELAY+1)*WIDTH-1:0] values = {values_q, value_i};

      always @(posedge clk_i) values_q <= values[DELAY*WIDTH-1:0];

      assign value_o = values[DELAY*WIDTH+:WIDTH];
    end
  endgenerate
endmodule
