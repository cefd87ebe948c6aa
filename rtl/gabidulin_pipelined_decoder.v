// Decodes a binary Gabidulin code on its syndromes, up to RADIUS, at B symbols a clock.
//
// Each frame of N received symbols gives a frame of OUTPUTS symbols: the message, or the corrected
// codeword. m_axis_tuser is {error rank[5:0], framing error, failure}; a failure has zeros for its
// data and rank. The tid of a frame's last beat comes out with its answer. Without stalls, words go
// back to back, and the first beat out follows the last beat in by PERIOD + TRANSFORMING + FINDING + 7
// clocks.
//
// `gabidulin rtl` writes a wrapper that sets the parameters. Their elements are in the polynomial
// basis, element 0 in the low bits, and matrices are stored by rows.
/* verilator lint_off TIMESCALEMOD */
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
    parameter         MODULUS = 1'b1,
    // The CONSTANTS of gabidulin_butterflies, or else the ROWS of gabidulin_spectrum.
    parameter integer BUTTERFLIES = 0,
    parameter         SPECTRUM    = 1'b1,
    // The CHECKS of gabidulin_error_finder.
    parameter         CHECKS = 1'b0,
    // The UNITS and ROUND_CLOCKS of gabidulin_recurrence, and those of gabidulin_extension.
    parameter integer STEP_UNITS = 1,
    parameter integer STEP_ROUND = 4,
    parameter integer TERM_UNITS = 1,
    parameter integer TERM_ROUND = 2,
    // The DEGREE, SUBFIELD and CLOCKS of gabidulin_poly_inverter.
    parameter integer SUBFIELD_DEGREE = 1,
    parameter         SUBFIELD        = 20'b0,
    parameter integer INVERTING       = 4,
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

  localparam integer TRANSFORMING = BUTTERFLIES != 0 ? $clog2(M) + 1 : PERIOD + 3;
  localparam integer STEPPING = (N - K - 1) / STEP_UNITS * STEP_ROUND + (N - K - 1) % STEP_UNITS * 4;
  localparam integer LAST_TERM = K + RADIUS - 1;
  localparam integer EXTENDING = LAST_TERM / TERM_UNITS * TERM_ROUND + LAST_TERM % TERM_UNITS * 2;
  localparam integer FINDING = RADIUS == 0 ? 1 : STEPPING + INVERTING + EXTENDING + 13;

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
    if (gathered || PERIOD == 1) {tag_q, word_q} <= {id, malformed, word};
    waiting_q  <= aresetn && (gathered || (waiting_q && !on_phase_q));
    on_phase_q <= last_phase;
  end

  generate
    if (BUTTERFLIES != 0) begin : g_butterflies
      gabidulin_butterflies #(.M(M), .MODULUS(MODULUS), .N(N), .CONSTANTS(SPECTRUM)) spectrum (
          .clk_i  (aclk),
          .word_i (word_q),
          .terms_o(terms)
      );
    end else begin : g_rows
      gabidulin_spectrum #(
          .M(M), .MODULUS(MODULUS), .S(S), .N(N), .B(LANES), .ROWS(SPECTRUM)
      ) spectrum (
          .clk_i  (aclk),
          .start_i(start),
          .word_i (word_q),
          .terms_o(terms)
      );
    end
  endgenerate

  gabidulin_word_delay #(
      .WIDTH(ID_BITS + 1), .DELAY(TRANSFORMING), .SPACING(PERIOD)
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
          .PERIOD(PERIOD), .STEP_UNITS(STEP_UNITS), .STEP_ROUND(STEP_ROUND),
          .TERM_UNITS(TERM_UNITS), .TERM_ROUND(TERM_ROUND), .SUBFIELD_DEGREE(SUBFIELD_DEGREE),
          .SUBFIELD(SUBFIELD), .INVERTING(INVERTING), .CLOCKS(FINDING)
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
      wire unused_constants = ^{CHECKS, SUBFIELD, SUBFIELD_DEGREE};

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
      .PERIOD(PERIOD), .DELAY(PERIOD + TRANSFORMING + FINDING), .ID_BITS(ID_BITS)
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
