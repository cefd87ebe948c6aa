// Decodes a binary Gabidulin code on its syndromes, up to RADIUS, at B symbols a clock.
//
// Each frame of N received symbols gives a frame of OUTPUTS symbols: the message, or the corrected
// codeword. m_axis_tuser is {error rank[5:0], framing error, failure}; a failure has zeros for its
// data and rank. The tid of a frame's last beat comes out with its answer. Without stalls, words go
// back to back, and the first beat out follows the last beat in by 2 * PERIOD + FINDING + 10 clocks.
//
// `gabidulin rtl` writes a wrapper that sets the parameters. Their elements are in the polynomial
// basis, element 0 in the low bits, and matrices are stored by rows.
module gabidulin_pipelined_decoder #(
    parameter integer M       = 1,
    parameter integer N       = 1,
    parameter integer K       = 1,
    parameter integer S       = 1,
    parameter integer B       = 1,
    parameter integer RADIUS  = 0,
    parameter integer OUTPUTS = 1,
    parameter integer ID_BITS = 1,
    // The field's modulus, without its leading term.
    parameter         MODULUS    = 1'b1,
    // The ROWS of gabidulin_spectrum, and the CHECKS of gabidulin_error_finder.
    parameter         SPECTRUM   = 1'b1,
    parameter         CHECKS     = 1'b0,
    // Takes terms N-K .. N-1 of a codeword's spectrum to the symbols that come out.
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

  // A lap of gabidulin_loop must be coprime to PERIOD. One of 2, 3, 5 and 7 is, as PERIOD <= 32.
  localparam integer ODD_LAP = PERIOD % 5 != 0 ? 5 : 7;
  localparam integer STEP_CLOCKS = PERIOD % 2 != 0 ? 4 : ODD_LAP;
  localparam integer TERM_CLOCKS = PERIOD % 2 != 0 ? 2 : PERIOD % 3 != 0 ? 3 : ODD_LAP;
  localparam integer FINDING =
      RADIUS == 0 ? 1 : (N - K) * STEP_CLOCKS + (M - 2 + K + RADIUS) * TERM_CLOCKS + 6;

  wire room, gathered, malformed, transformed, found, failed, last_phase;
  wire [N*M-1:0] word, terms;
  wire [K*M-1:0] word_terms, error_terms;
  wire [ID_BITS-1:0] id;
  wire [ID_BITS:0] tag, late_tag;  // {tid, malformed}
  wire [5:0] rank;
  wire [4:0] unused_phase;

  gabidulin_sizes #(.M(M), .N(N), .K(K), .S(S), .B(B), .RADIUS(RADIUS), .ID_BITS(ID_BITS)) sizes ();

  gabidulin_word_in #(.M(M), .LENGTH(N), .B(LANES), .PERIOD(PERIOD), .ID_BITS(ID_BITS)) word_in (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .room_i     (room),
      .tdata_i    (s_axis_tdata),
      .tvalid_i   (s_axis_tvalid),
      .tready_o   (s_axis_tready),
      .tlast_i    (s_axis_tlast),
      .tid_i      (s_axis_tid),
      .valid_o    (gathered),
      .word_o     (word),
      .malformed_o(malformed),
      .id_o       (id)
  );

  // Words share the loops without meeting only if they start a multiple of PERIOD clocks apart. So
  // each waits here for 1 to PERIOD clocks, and the output queue makes up the difference.
  reg [N*M-1:0] word_q;
  reg [ID_BITS:0] tag_q;
  reg waiting_q, on_phase_q;
  wire start = waiting_q && on_phase_q;

  gabidulin_counter #(.LENGTH(PERIOD)) phase (
      .clk_i  (aclk),
      .rst_ni (aresetn),
      .next_i (1'b1),
      .index_o(unused_phase),
      .last_o (last_phase)
  );

  always @(posedge aclk) begin
    if (gathered) {tag_q, word_q} <= {id, malformed, word};
    waiting_q  <= aresetn && (gathered || (waiting_q && !on_phase_q));
    on_phase_q <= last_phase;
  end

  gabidulin_spectrum #(
      .M(M), .MODULUS(MODULUS), .S(S), .N(N), .B(LANES), .ROWS(SPECTRUM)
  ) spectrum (
      .clk_i  (aclk),
      .start_i(start),
      .word_i (word_q),
      .terms_o(terms)
  );
  gabidulin_word_delay #(
      .WIDTH(ID_BITS + 1), .DELAY(PERIOD + 3), .SPACING(PERIOD)
  ) wait_for_spectrum (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .enable_i(1'b1),
      .valid_i (start),
      .word_i  (tag_q),
      .valid_o (transformed),
      .word_o  (tag)
  );

  generate
    if (RADIUS > 0) begin : g_correct
      gabidulin_error_finder #(
          .M(M), .MODULUS(MODULUS), .S(S), .N(N), .K(K), .T(RADIUS), .CHECKS(CHECKS),
          .PERIOD(PERIOD), .STEP_CLOCKS(STEP_CLOCKS), .TERM_CLOCKS(TERM_CLOCKS)
      ) finder (
          .clk_i      (aclk),
          .rst_ni     (aresetn),
          .start_i    (transformed),
          .syndromes_i(terms[(N-K)*M-1:0]),
          .terms_o    (error_terms),
          .rank_o     (rank),
          .failed_o   (failed)
      );
    end else begin : g_detect
      // Only a codeword decodes. The shift leaves the syndromes.
      reg failed_q;
      wire unused_checks = ^CHECKS;

      always @(posedge aclk) failed_q <= |(terms << K * M);

      assign error_terms = 0;
      assign rank        = 6'd0;
      assign failed      = failed_q;
    end
  endgenerate

  gabidulin_word_delay #(
      .WIDTH(ID_BITS + 1 + K * M), .DELAY(FINDING), .SPACING(PERIOD)
  ) wait_for_error (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .enable_i(1'b1),
      .valid_i (transformed),
      .word_i  ({tag, terms[(N-K)*M+:K*M]}),
      .valid_o (found),
      .word_o  ({late_tag, word_terms})
  );
  gabidulin_word_out #(
      .M(M), .MODULUS(MODULUS), .K(K), .LENGTH(OUTPUTS), .B(LANES), .MATRIX(OUTPUT_MAP),
      .PERIOD(PERIOD), .DELAY(2 * PERIOD + 3 + FINDING), .ID_BITS(ID_BITS)
  ) word_out (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .promise_i  (gathered),
      .room_o     (room),
      .valid_i    (found),
      .elements_i (word_terms ^ error_terms),
      .rank_i     (rank),
      .failed_i   (failed),
      .malformed_i(late_tag[0]),
      .id_i       (late_tag[ID_BITS:1]),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser),
      .tid_o      (m_axis_tid)
  );
endmodule
