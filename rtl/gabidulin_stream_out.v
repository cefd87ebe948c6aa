// Sends each word as an AXI4-Stream frame of LENGTH beats in the polynomial basis. The first beat
// is valid two clocks after the word.
//
// enable_o is low while a word waits for the one before it to leave, and stops the whole pipeline.
// It depends on registers alone. tuser is {rank, malformed, failed}; a malformed word has failed,
// and a failed word has rank 0 and data 0.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_stream_out #(
    parameter integer           M           = 1,
    parameter integer           LENGTH      = 1,
    parameter         [M*M-1:0] FROM_NORMAL = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    output wire                 enable_o,
    input  wire                 valid_i,
    input  wire [ LENGTH*M-1:0] symbols_i,
    input  wire [          5:0] rank_i,
    input  wire                 failed_i,
    input  wire                 malformed_i,
    output wire [(M+7)/8*8-1:0] tdata_o,
    output wire                 tvalid_o,
    input  wire                 tready_i,
    output wire                 tlast_o,
    output wire [          7:0] tuser_o
);
  localparam integer DATA_BITS = (M + 7) / 8 * 8;

  reg [LENGTH*M-1:0] symbols_q;
  reg [7:0] user_q;
  reg sending_q;

  wire ready, last, offered;
  wire frees = !sending_q || (ready && last);
  wire [4:0] unused_index;
  wire [M-1:0] symbol;

  gabidulin_counter #(.LENGTH(LENGTH)) position (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .next_i (sending_q && ready),
      .index_o(unused_index),
      .last_o (last)
  );
  gabidulin_bit_matrix #(.M(M)) from_normal (
      .matrix_i(FROM_NORMAL),
      .x_i     (symbols_q[0+:M]),
      .y_o     (symbol)
  );

  function [DATA_BITS-1:0] padded(input [M-1:0] value);
    begin
      padded = 0;
      padded[M-1:0] = value;
    end
  endfunction

  gabidulin_skid_buffer #(.WIDTH(DATA_BITS + 9)) skid (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .valid_i(sending_q),
      .ready_o(ready),
      .data_i ({user_q, last, padded(user_q[0] ? 0 : symbol)}),
      .valid_o(offered),
      .ready_i(tready_i),
      .data_o ({tuser_o, tlast_o, tdata_o})
  );

  always @(posedge clk_i)
    if (frees) begin
      symbols_q <= symbols_i;
      user_q    <= malformed_i || failed_i ? {6'd0, malformed_i, 1'b1} : {rank_i, 2'b00};
    end else if (ready) begin
      symbols_q <= symbols_q >> M;
    end

  always @(posedge clk_i)
    if (!rst_ni) sending_q <= 1'b0;
    else if (frees) sending_q <= valid_i;

  assign enable_o = !valid_i || frees;
  assign tvalid_o = rst_ni && offered;
endmodule
