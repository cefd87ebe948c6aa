// Takes AXI4-Stream frames of INPUTS symbols, and multiplies each by MATRIX into a word of N
// elements in the normal basis. valid_o follows the frame's last symbol by 2 enabled clocks.
//
// A short frame is filled up with zeros while tready is low. The rest of a long frame is taken and
// dropped. Either fault, or a set padding bit, makes the word malformed. So every frame gives one
// word, and words are at least INPUTS clocks apart.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_stream_in #(
    parameter integer                  M         = 1,
    parameter integer                  N         = 1,
    parameter integer                  K         = 1,
    parameter         [       M*M-1:0] BASIS     = 1,
    parameter         [       M*M-1:0] TO_NORMAL = 1,
    parameter integer                  INPUTS    = 1,
    parameter         [INPUTS*N*M-1:0] MATRIX    = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    input  wire                 enable_i,
    input  wire [(M+7)/8*8-1:0] tdata_i,
    input  wire                 tvalid_i,
    output wire                 tready_o,
    input  wire                 tlast_i,
    output wire                 valid_o,
    output wire [      N*M-1:0] word_o,
    output wire                 malformed_o
);
  reg filling_q, dropping_q, valid_q, malformed_q;
  reg [M-1:0] symbol_q;

  wire emits = filling_q || (tvalid_i && !dropping_q);
  wire last;
  wire [4:0] unused_index;
  wire [M-1:0] symbol;

  gabidulin_counter #(.LENGTH(INPUTS)) position (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .next_i (enable_i && emits),
      .index_o(unused_index),
      .last_o (last)
  );
  gabidulin_bit_matrix #(.M(M)) to_normal (
      .matrix_i(TO_NORMAL),
      .x_i     (tdata_i[M-1:0]),
      .y_o     (symbol)
  );

  always @(posedge clk_i)
    if (enable_i) begin
      symbol_q    <= filling_q ? 0 : symbol;
      malformed_q <= filling_q || (last && !tlast_i) || tdata_i >> M != 0;
    end

  always @(posedge clk_i)
    if (!rst_ni) begin
      valid_q    <= 1'b0;
      filling_q  <= 1'b0;
      dropping_q <= 1'b0;
    end else if (enable_i) begin
      valid_q <= emits;
      if (filling_q) begin
        filling_q <= !last;
      end else if (tvalid_i) begin
        filling_q  <= !dropping_q && tlast_i && !last;
        dropping_q <= (dropping_q || last) && !tlast_i;
      end
    end

  assign tready_o = rst_ni && enable_i && !filling_q;

  // Both cores start here, so this is where a code's sizes are checked. Verilog-2005 has no
  // $error: a module that does not exist stops every tool, and its name is the message.
  generate
    if (M < 1 || M > 32) begin : g_bad_m
      gabidulin_error_M_must_be_from_1_to_32 error ();
    end else if (N < 1 || N > M) begin : g_bad_n
      gabidulin_error_N_must_be_from_1_to_M error ();
    end else if (K < 1 || K > N) begin : g_bad_k
      gabidulin_error_K_must_be_from_1_to_N error ();
    end else begin : g_legal
      gabidulin_linear_map #(
          .M(M), .BASIS(BASIS), .INPUTS(INPUTS), .OUTPUTS(N), .MATRIX(MATRIX)
      ) map (
          .clk_i   (clk_i),
          .rst_ni  (rst_ni),
          .enable_i(enable_i),
          .valid_i (valid_q),
          .symbol_i(symbol_q),
          .flags_i (malformed_q),
          .done_o  (valid_o),
          .values_o(word_o),
          .flags_o (malformed_o)
      );
    end
  endgenerate
endmodule
