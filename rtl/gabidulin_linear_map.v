// Multiplies a fixed matrix over GF(2^M) by a vector that comes one symbol at a time.
//
// MATRIX is stored by columns: entry (row, column) is element column*OUTPUTS + row. done_o is high
// for the enabled clock after the last symbol. On that clock values_o is the product, and flags_o
// is the OR of the flags that came with the symbols.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_linear_map #(
    parameter integer                        M       = 1,
    parameter         [             M*M-1:0] BASIS   = 1,
    parameter integer                        INPUTS  = 1,
    parameter integer                        OUTPUTS = 1,
    parameter         [INPUTS*OUTPUTS*M-1:0] MATRIX  = 1,
    parameter integer                        FLAGS   = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    input  wire                 enable_i,
    input  wire                 valid_i,
    input  wire [        M-1:0] symbol_i,
    input  wire [    FLAGS-1:0] flags_i,
    output wire                 done_o,
    output wire [OUTPUTS*M-1:0] values_o,
    output wire [    FLAGS-1:0] flags_o
);
  // Whether every entry of a row is 0 or 1. Such a row needs no multiplier, since 1 is all ones.
  function is_binary(input integer row);
    integer i;
    reg [M-1:0] entry;
    begin
      is_binary = 1'b1;
      for (i = 0; i < INPUTS; i = i + 1) begin
        entry = MATRIX[(i*OUTPUTS+row)*M+:M];
        if (|entry && !(&entry)) is_binary = 1'b0;
      end
    end
  endfunction

  reg [OUTPUTS*M-1:0] sums_q;
  reg [FLAGS-1:0] flags_q;
  reg done_q;
  wire [4:0] index;
  wire last;
  wire [OUTPUTS*M-1:0] column = MATRIX[index*(OUTPUTS*M)+:OUTPUTS*M];
  wire [OUTPUTS*M-1:0] products, terms;

  gabidulin_counter #(.LENGTH(INPUTS)) columns (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .next_i (enable_i && valid_i),
      .index_o(index),
      .last_o (last)
  );
  gabidulin_multiplier #(.M(M), .BASIS(BASIS), .COUNT(OUTPUTS)) by_symbol (
      .factor_i  (symbol_i),
      .operands_i(column),
      .products_o(products)
  );

  genvar r;
  generate
    for (r = 0; r < OUTPUTS; r = r + 1) begin : g_row
      localparam BINARY = is_binary(r);

      assign terms[r*M+:M] = BINARY ? symbol_i & column[r*M+:M] : products[r*M+:M];
    end
  endgenerate

  always @(posedge clk_i)
    if (enable_i && valid_i) begin
      sums_q  <= index == 0 ? terms : sums_q ^ terms;
      flags_q <= index == 0 ? flags_i : flags_q | flags_i;
    end

  always @(posedge clk_i)
    if (!rst_ni) done_q <= 1'b0;
    else if (enable_i) done_q <= valid_i && last;

  assign done_o   = done_q;
  assign values_o = sums_q;
  assign flags_o  = flags_q;
endmodule
