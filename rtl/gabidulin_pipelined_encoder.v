// Encodes a binary Gabidulin code, at B codeword symbols a clock.
//
// Each frame of K message symbols gives a frame of N codeword symbols. The ports and parameters are
// gabidulin_pipelined_decoder's; the rank in m_axis_tuser is always 0, and only a framing error
// fails. Without stalls the first beat out follows the last beat in by 7 clocks.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_pipelined_encoder #(
    parameter integer M       = 1,
    parameter integer N       = 1,
    parameter integer K       = 1,
    parameter integer B       = 1,
    parameter integer ID_BITS = 1,
    parameter         MODULUS    = 1'b1,
    // Takes a message to its codeword.
    parameter         OUTPUT_MAP = 1'b1
) (
    input  wire                     aclk,
    input  wire                     aresetn,
    input  wire [B*((M+7)/8*8)-1:0] s_axis_tdata,
    input  wire                     s_axis_tvalid,
    output wire                     s_axis_tready,
    input  wire                     s_axis_tlast,
    input  wire [      ID_BITS-1:0] s_axis_tid,
    output wire [B*((M+7)/8*8)-1:0] m_axis_tdata,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready,
    output wire                     m_axis_tlast,
    output wire [              7:0] m_axis_tuser,
    output wire [      ID_BITS-1:0] m_axis_tid
);
  // The clocks of a word. A B below 1 must get as far as the check of the sizes.
  localparam integer LANES = B < 1 ? 1 : B;
  localparam integer PERIOD = (N + LANES - 1) / LANES;

  wire room, gathered, malformed;
  wire [K*M-1:0] message;
  wire [ID_BITS-1:0] id;

  gabidulin_sizes #(.M(M), .N(N), .K(K), .B(B), .ID_BITS(ID_BITS)) sizes ();

  gabidulin_word_in #(.M(M), .LENGTH(K), .B(LANES), .PERIOD(PERIOD), .ID_BITS(ID_BITS)) word_in (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .room_i     (room),
      .tdata_i    (s_axis_tdata),
      .tvalid_i   (s_axis_tvalid),
      .tready_o   (s_axis_tready),
      .tlast_i    (s_axis_tlast),
      .tid_i      (s_axis_tid),
      .valid_o    (gathered),
      .word_o     (message),
      .malformed_o(malformed),
      .id_o       (id)
  );
  gabidulin_word_out #(
      .M(M), .MODULUS(MODULUS), .K(K), .LENGTH(N), .B(LANES), .MATRIX(OUTPUT_MAP), .PERIOD(PERIOD),
      .ID_BITS(ID_BITS)
  ) word_out (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .promise_i  (gathered),
      .room_o     (room),
      .valid_i    (gathered),
      .elements_i (message),
      .rank_i     (6'd0),
      .failed_i   (1'b0),
      .malformed_i(malformed),
      .id_i       (id),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser),
      .tid_o      (m_axis_tid)
  );
endmodule
