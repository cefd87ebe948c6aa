// Decodes errors and erasures in a binary Gabidulin code, at one symbol a clock, by interpolating
// pairs on gamma_delta_step.
//
// The ports are gabidulin_pipelined_decoder's, and s_axis_tuser. Its bit 0 marks a missing symbol,
// whose data is ignored. Its bit 1 marks an extra beat, anywhere in the frame, that holds a known
// value of the error. With g symbols missing, known values of rank r and a further error of rank t,
// a word decodes if 2t + r + g <= N - K - 2 * ((N - K) / 2 - RADIUS), and its rank is then t + r.
// More than N - K known values fail. Without stalls the first beat out follows the last beat in by
// 3 * N - K + 2 * $clog2(M) + 8 clocks.
module gabidulin_erasure_decoder #(
    parameter integer M       = 2,
    parameter integer N       = 2,
    parameter integer K       = 1,
    parameter integer S       = 1,
    parameter integer RADIUS  = 0,
    parameter integer OUTPUTS = 1,
    parameter integer ID_BITS = 1,
    parameter         MODULUS     = 2'b11,
    // The normal basis and the changes of basis, as in gabidulin_decoder, and the points in it.
    parameter         BASIS       = 4'b11_10,
    parameter         TO_NORMAL   = 4'b01_11,
    parameter         FROM_NORMAL = 4'b11_10,
    parameter         POINTS      = 4'b01_11,
    // Takes a polynomial's coefficients to the symbols that come out.
    parameter         OUTPUT_MAP  = 2'b01
) (
    input  wire                     aclk,
    input  wire                     aresetn,
    input  wire [    (M+7)/8*8-1:0] s_axis_tdata,
    input  wire                     s_axis_tvalid,
    output wire                     s_axis_tready,
    input  wire                     s_axis_tlast,
    input  wire [              1:0] s_axis_tuser,
    input  wire [      ID_BITS-1:0] s_axis_tid,
    output wire [    (M+7)/8*8-1:0] m_axis_tdata,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready,
    output wire                     m_axis_tlast,
    output wire [              7:0] m_axis_tuser,
    output wire [      ID_BITS-1:0] m_axis_tid
);
  localparam integer T = N - K;  // the highest degree of a D that decodes
  localparam integer PAIRS = N + T;
  localparam integer MARGIN = 2 * (T / 2 - RADIUS);
  localparam integer INVERTING = 2 * ($clog2(M) - 1) + 1;
  localparam integer DIVIDING = N + 1;

  wire room, gathered, overflowed, malformed, unused_done;
  wire [PAIRS*M-1:0] x, y;
  wire [N*M-1:0] a;
  wire [(T+1)*M-1:0] d;
  wire [5:0] known_values, degree1, degree2;
  wire [ID_BITS-1:0] id;

  gabidulin_sizes #(.M(M), .N(N), .K(K), .S(S), .RADIUS(RADIUS), .ID_BITS(ID_BITS)) sizes ();

  generate
    if (K == N) begin : g_bad_k
      gabidulin_error_K_must_be_below_N_for_erasures error ();
    end
  endgenerate

  gabidulin_pairs_in #(
      .M(M), .N(N), .K(K), .ID_BITS(ID_BITS), .TO_NORMAL(TO_NORMAL), .POINTS(POINTS)
  ) pairs_in (
      .clk_i         (aclk),
      .rst_ni        (aresetn),
      .room_i        (room),
      .tdata_i       (s_axis_tdata),
      .tvalid_i      (s_axis_tvalid),
      .tready_o      (s_axis_tready),
      .tlast_i       (s_axis_tlast),
      .tuser_i       (s_axis_tuser),
      .tid_i         (s_axis_tid),
      .valid_o       (gathered),
      .x_o           (x),
      .y_o           (y),
      .known_values_o(known_values),
      .overflowed_o  (overflowed),
      .malformed_o   (malformed),
      .id_o          (id)
  );
  gamma_delta_step #(
      .M(M), .BASIS(BASIS), .S(S), .POINTS(PAIRS), .W_CELLS(N), .D_CELLS(T + 1), .ANY_PAIRS(1),
      .WEIGHT1(0), .WEIGHT2(K - 1)
  ) step (
      .clk_i    (aclk),
      .rst_ni   (aresetn),
      .enable_i (1'b1),
      .start_i  (gathered),
      .x_i      (x),
      .y_i      (y),
      .done_o   (unused_done),
      .w_o      (a),
      .d_o      (d),
      .degree_o (degree2),
      .degree1_o(degree1)
  );

  // The next word may start on this one's last step. The row then waits here until a word with
  // every known value would be ready, which keeps the latency fixed.
  reg [5:0] steps_left_q, degree1_q, degree2_q;
  reg [N*M-1:0] a_q;
  reg [(T+1)*M-1:0] d_q;

  always @(posedge aclk) begin
    if (!aresetn) steps_left_q <= 6'd0;
    else if (gathered) steps_left_q <= N[5:0] + known_values;
    else if (steps_left_q != 0) steps_left_q <= steps_left_q - 6'd1;
    if (steps_left_q == 1) {degree1_q, degree2_q, d_q, a_q} <= {degree1, degree2, d, a};
  end

  wire interpolated, inverted, divided, remainder, unused_valid;
  wire too_many, late_malformed, out_of_reach, out_malformed;
  wire [N*M-1:0] late_a;
  wire [T*M-1:0] late_d;
  wire [K*M-1:0] f;
  wire [M-1:0] inverse;
  wire [5:0] rank;
  wire [ID_BITS-1:0] late_id, out_id;
  wire unbalanced = {1'b0, degree2_q} + MARGIN[6:0] >= {1'b0, degree1_q};
  reg [M-1:0] inverse_q;

  gabidulin_word_delay #(.WIDTH(ID_BITS + 2), .DELAY(PAIRS + 1), .SPACING(N)) wait_for_row (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .enable_i(1'b1),
      .valid_i (gathered),
      .word_i  ({id, malformed, overflowed}),
      .valid_o (interpolated),
      .word_o  ({late_id, late_malformed, too_many})
  );

  generate
    if (M > 2) begin : g_invert
      gabidulin_inverter #(.M(M), .BASIS(BASIS)) inverter (
          .clk_i   (aclk),
          .enable_i(1'b1),
          .x_i     (d_q[0+:M]),
          .y_o     (inverse)
      );
    end else begin : g_square
      gabidulin_frobenius #(.M(M)) inverter (
          .x_i(d_q[0+:M]),
          .y_o(inverse)
      );
    end
  endgenerate

  always @(posedge aclk) inverse_q <= inverse;

  gabidulin_word_delay #(.WIDTH((N + T) * M), .DELAY(INVERTING), .SPACING(N)) wait_for_inverse (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({d_q[M+:T*M], a_q}),
      .valid_o (inverted),
      .word_o  ({late_d, late_a})
  );
  gabidulin_row_divider #(
      .M(M), .BASIS(BASIS), .FROM_NORMAL(FROM_NORMAL), .S(S), .K(K), .T(T)
  ) divider (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .start_i    (inverted),
      .a_i        (late_a),
      .d_i        (late_d),
      .inverse_i  (inverse_q),
      .done_o     (divided),
      .f_o        (f),
      .remainder_o(remainder)
  );
  gabidulin_word_delay #(
      .WIDTH(ID_BITS + 8), .DELAY(INVERTING + DIVIDING), .SPACING(N)
  ) wait_for_quotient (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({
        late_id, late_malformed, too_many || unbalanced || d_q[0+:M] == 0, degree2_q + 6'd1 - K[5:0]
      }),
      .valid_o (unused_valid),
      .word_o  ({out_id, out_malformed, out_of_reach, rank})
  );
  gabidulin_word_out #(
      .M(M), .MODULUS(MODULUS), .K(K), .LENGTH(OUTPUTS), .MATRIX(OUTPUT_MAP), .PERIOD(N),
      .DELAY(PAIRS + 1 + INVERTING + DIVIDING), .ID_BITS(ID_BITS)
  ) word_out (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .promise_i  (gathered),
      .room_o     (room),
      .valid_i    (divided),
      .elements_i (f),
      .rank_i     (rank),
      .failed_i   (out_of_reach || remainder),
      .malformed_i(out_malformed),
      .id_i       (out_id),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser),
      .tid_o      (m_axis_tid)
  );
endmodule
