// Counts the positions 0 .. LENGTH-1 of a word, round and round. LENGTH is at most 32.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_counter #(
    parameter integer LENGTH = 1
) (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       next_i,
    output wire [4:0] index_o,
    output wire       last_o
);
  localparam integer LAST = LENGTH - 1;
  localparam integer USED_BITS = (1 << $clog2(LENGTH)) - 1;  // synthesis drops the others

  reg [4:0] index_q;

  always @(posedge clk_i)
    if (!rst_ni) index_q <= 5'd0;
    else if (next_i) index_q <= last_o ? 5'd0 : index_o + 5'd1;

  assign index_o = index_q & USED_BITS[4:0];
  assign last_o  = index_o == LAST[4:0];
endmodule
