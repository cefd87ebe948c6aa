// Decodes a binary Gabidulin code up to the radius T = (N-K)/2, at one symbol a clock.
//
// Each frame of N received symbols gives a frame of K message symbols, in the code's polynomial
// basis. On every beat m_axis_tuser is {error rank[5:0], framing error, failure}; a failure has
// zeros for its data and rank. Without stalls the first beat out follows the last beat in by
// N + T + 2 * $clog2(M) + 6 clocks, or by 4 where T = 0. aresetn is synchronous.
//
// `gabidulin rtl` writes a wrapper that sets the parameters. Their elements are in the normal
// basis, element 0 in the low bits, and matrices over the field are stored by columns.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_decoder #(
    parameter integer               M           = 1,
    parameter integer               N           = 1,
    parameter integer               K           = 1,
    parameter integer               S           = 1,
    // The normal basis, as gabidulin_multiplier takes it, and the changes of basis, by rows.
    parameter         [    M*M-1:0] BASIS       = 1,
    parameter         [    M*M-1:0] TO_NORMAL   = 1,
    parameter         [    M*M-1:0] FROM_NORMAL = 1,
    // Takes a word to K + (N-K) elements: the message of the codeword that shares its first K
    // symbols, then its other symbols less that codeword's.
    parameter         [  N*N*M-1:0] REENCODE    = 1,
    // The annihilator of the first K points, and its values at all N.
    parameter         [(K+1)*M-1:0] ANNIHILATOR = 3,
    parameter         [    N*M-1:0] POINTS      = 0,
    // Takes a polynomial's coefficients to its message: the identity, unless systematic.
    parameter         [  K*K*M-1:0] MESSAGE_MAP = 1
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
  wire message_valid, failed, malformed;
  wire [K*M-1:0] message;
  wire [5:0] rank;

  gabidulin_stream_in #(
      .M(M), .N(N), .K(K), .BASIS(BASIS), .TO_NORMAL(TO_NORMAL), .INPUTS(N), .MATRIX(REENCODE)
  ) reencode (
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

  generate
    if (K >= 1 && N - K >= 2) begin : g_correct
      gabidulin_corrector #(
          .M(M), .N(N), .K(K), .S(S), .BASIS(BASIS), .POINTS(POINTS[N*M-1:K*M]),
          .ANNIHILATOR(ANNIHILATOR), .MESSAGE_MAP(MESSAGE_MAP)
      ) corrector (
          .clk_i      (aclk),
          .rst_ni     (aresetn),
          .enable_i   (enable),
          .valid_i    (word_valid),
          .message_i  (word[K*M-1:0]),
          .residuals_i(word[N*M-1:K*M]),
          .malformed_i(word_malformed),
          .valid_o    (message_valid),
          .message_o  (message),
          .rank_o     (rank),
          .failed_o   (failed),
          .malformed_o(malformed)
      );
    end else begin : g_detect
      // The radius is 0: only a codeword decodes.
      assign message_valid = word_valid;
      assign message       = word[K*M-1:0];
      assign rank          = 6'd0;
      assign failed        = word >> K * M != 0;
      assign malformed     = word_malformed;
    end
  endgenerate

  gabidulin_stream_out #(.M(M), .LENGTH(K), .FROM_NORMAL(FROM_NORMAL)) stream_out (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .enable_o   (enable),
      .valid_i    (message_valid),
      .symbols_i  (message),
      .rank_i     (rank),
      .failed_i   (failed),
      .malformed_i(malformed),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser)
  );
endmodule
