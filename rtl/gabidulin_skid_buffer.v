// A register slice for a valid/ready stream: one beat a clock, and every output from a register.
// The spare register catches the beat that was already on its way when ready_i fell.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_skid_buffer #(
    parameter integer WIDTH = 1
) (
    input  wire             clk_i,
    input  wire             rst_ni,
    input  wire             valid_i,
    output wire             ready_o,
    input  wire [WIDTH-1:0] data_i,
    output wire             valid_o,
    input  wire             ready_i,
    output wire [WIDTH-1:0] data_o
);
  reg [WIDTH-1:0] data_q, spare_q;
  reg valid_q, spare_valid_q;

  wire moves = !valid_q || ready_i;
  wire offered = spare_valid_q || valid_i;

  always @(posedge clk_i) begin
    if (moves) data_q <= spare_valid_q ? spare_q : data_i;
    if (!spare_valid_q) spare_q <= data_i;
  end

  always @(posedge clk_i)
    if (!rst_ni) begin
      valid_q       <= 1'b0;
      spare_valid_q <= 1'b0;
    end else begin
      valid_q       <= offered || !moves;
      spare_valid_q <= offered && !moves;
    end

  assign ready_o = !spare_valid_q;
  assign valid_o = valid_q;
  assign data_o  = data_q;
endmodule
