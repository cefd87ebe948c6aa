// Encodes a binary Gabidulin code, at one codeword symbol a clock.
//
// Each frame of K message symbols gives a frame of N codeword symbols. The ports and parameters
// are gabidulin_decoder's; the rank in m_axis_tuser is always 0, and only a framing error fails.
// Without stalls the first beat out follows the last beat in by 4 clocks.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_encoder #(
    parameter integer             M           = 1,
    parameter integer             N           = 1,
    parameter integer             K           = 1,
    parameter         [  M*M-1:0] BASIS       = 1,
    parameter         [  M*M-1:0] TO_NORMAL   = 1,
    parameter         [  M*M-1:0] FROM_NORMAL = 1,
    // Column i is the codeword of the message that has 1 in place i.
    parameter         [K*N*M-1:0] GENERATOR   = 1
) (
    input  wire                 aclk,
    input  wire                 aresetn,
    input  wire [(M+7)/8*8-1:0] s_axis_tdata,
    input  wire                 s_axis_tvalid,
    output wire                 s_axis_tready,
    input  wire                 s_axis_tlast,
    output wire [(M+7)/8*8-1:0] m_axis_tdata,
    output wire                 m_axis_tvalid,
    input  wire                 m_axis_tready,
    output wire                 m_axis_tlast,
    output wire [          7:0] m_axis_tuser
);
  wire enable, word_valid, word_malformed;
  wire [N*M-1:0] word;

  gabidulin_stream_in #(
      .M(M), .N(N), .K(K), .BASIS(BASIS), .TO_NORMAL(TO_NORMAL), .INPUTS(K), .MATRIX(GENERATOR)
  ) encode (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .enable_i   (enable),
      .tdata_i    (s_axis_tdata),
      .tvalid_i   (s_axis_tvalid),
      .tready_o   (s_axis_tready),
      .tlast_i    (s_axis_tlast),
      .valid_o    (word_valid),
      .word_o     (word),
      .malformed_o(word_malformed)
  );
  gabidulin_stream_out #(.M(M), .LENGTH(N), .FROM_NORMAL(FROM_NORMAL)) stream_out (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .enable_o   (enable),
      .valid_i    (word_valid),
      .symbols_i  (word),
      .rank_i     (6'd0),
      .failed_i   (1'b0),
      .malformed_i(word_malformed),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser)
  );
endmodule
