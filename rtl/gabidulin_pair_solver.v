// Finds the message of a word that streams in as pairs (x, y), and sends it as an AXI4-Stream frame.
//
// It takes a pair on every clock, and (0, 0) where there is none. last_i comes with a word's last,
// at least N clocks after the word before. Interpolation leaves a row b2 = (A, D), and the message's
// polynomial f solves A = D o f. A word fails if b2 is not the lower row in degree, by a margin of
// 2 for each rank that RADIUS gives up; if D_0 = 0; if a remainder is left; or if its pairs span more
// than 2 * N - K dimensions. To notice that takes one step more, so STEPS is 2 * N - K + 1, or one
// less for a caller that sees to it. The rank is the degree of D.
//
// Without stalls the first beat out follows last_i by 2 * STEPS + INVERTING + N + 9 clocks.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_pair_solver #(
    parameter integer                   M               = 2,
    parameter integer                   N               = 2,
    parameter integer                   K               = 1,
    parameter integer                   S               = 1,
    parameter integer                   RADIUS          = 0,
    parameter integer                   OUTPUTS         = 1,
    parameter integer                   ID_BITS         = 1,
    parameter integer                   STEPS           = 3,
    parameter         [          M-1:0] MODULUS         = 3,
    parameter integer                   SUBFIELD_DEGREE = 1,
    parameter         [       20*M-1:0] SUBFIELD        = 0,
    parameter integer                   INVERTING       = 4,
    parameter         [OUTPUTS*K*M-1:0] OUTPUT_MAP      = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    output wire                 room_o,
    input  wire [        M-1:0] x_i,
    input  wire [        M-1:0] y_i,
    input  wire                 last_i,
    input  wire                 failed_i,  // this and the next two are read with last_i
    input  wire                 malformed_i,
    input  wire [  ID_BITS-1:0] id_i,
    output wire [(M+7)/8*8-1:0] tdata_o,
    output wire                 tvalid_o,
    input  wire                 tready_i,
    output wire                 tlast_o,
    output wire [          7:0] tuser_o,
    output wire [  ID_BITS-1:0] tid_o
);
  localparam integer T = N - K;  // the highest degree of a D that decodes
  localparam integer MARGIN = 2 * (T / 2 - RADIUS);
  localparam integer INTERPOLATING = 2 * STEPS + 2;
  localparam integer DIVIDING = N + 2;

  gabidulin_sizes #(.M(M), .N(N), .K(K), .S(S), .RADIUS(RADIUS), .ID_BITS(ID_BITS)) sizes ();

  // Element i of each enters step i.
  wire [M-1:0] b1[0:STEPS], b2[0:STEPS];
  wire [32:0] degrees[0:STEPS];
  wire [STEPS:0] steps, pivots_are_b2, lasts;
  wire unused_degree = ^degrees[STEPS];

  assign {b1[0], b2[0], lasts[0]} = {x_i, y_i, last_i};
  assign {degrees[0], steps[0], pivots_are_b2[0]} = {33'd1, 2'b00};

  // The steps need a reset of 2 clocks. No pair can come before that is over.
  reg was_running_q;

  always @(posedge clk_i) was_running_q <= rst_ni;

  genvar i;
  generate
    if (K == N) begin : g_bad_k
      gabidulin_error_K_must_be_below_N_for_pairs_and_erasures error ();
    end

    for (i = 0; i < STEPS; i = i + 1) begin : g_step
      gamma_delta_pair_step #(
          .M(M), .MODULUS(MODULUS), .S(S), .K(K), .INDEX(i), .FINAL(i == STEPS - 1)
      ) step (
          .clk_i        (clk_i),
          .rst_ni       (rst_ni && was_running_q),
          .b1_i         (b1[i]),
          .b2_i         (b2[i]),
          .degree_i     (degrees[i]),
          .step_i       (steps[i]),
          .pivot_is_b2_i(pivots_are_b2[i]),
          .last_i       (lasts[i]),
          .b1_o         (b1[i+1]),
          .b2_o         (b2[i+1]),
          .degree_o     (degrees[i+1]),
          .step_o       (steps[i+1]),
          .pivot_is_b2_o(pivots_are_b2[i+1]),
          .last_o       (lasts[i+1])
      );
    end
  endgenerate

  wire interpolated, inverted, divided, remainder;
  wire [1:0] unused_valid;
  wire [N*M-1:0] a, late_a;
  wire [(T+1)*M-1:0] d;
  wire [T*M-1:0] late_d;
  wire [K*M-1:0] f;
  wire [M-1:0] inverse;
  wire [6:0] degree1, degree2;

  gabidulin_rows #(.M(M), .MODULUS(MODULUS), .S(S), .K(K), .A_CELLS(N), .D_CELLS(T + 1)) rows (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .step_i       (steps[STEPS]),
      .gamma_i      (b1[STEPS]),
      .delta_i      (b2[STEPS]),
      .pivot_is_b2_i(pivots_are_b2[STEPS]),
      .last_i       (lasts[STEPS]),
      .done_o       (interpolated),
      .b2_o         ({d, a}),
      .degree1_o    (degree1),
      .degree2_o    (degree2)
  );
  gabidulin_poly_inverter #(
      .M(M), .MODULUS(MODULUS), .DEGREE(SUBFIELD_DEGREE), .CLOCKS(INVERTING), .SUBFIELD(SUBFIELD)
  ) inverter (
      .clk_i(clk_i),
      .x_i  (d[0+:M]),
      .y_o  (inverse)
  );
  gabidulin_word_delay #(.WIDTH((N + T) * M), .DELAY(INVERTING), .SPACING(N)) wait_for_inverse (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({d[M+:T*M], a}),
      .valid_o (inverted),
      .word_o  ({late_d, late_a})
  );
  gabidulin_row_divider #(.M(M), .MODULUS(MODULUS), .S(S), .K(K), .T(T)) divider (
      .clk_i      (clk_i),
      .rst_ni     (rst_ni),
      .start_i    (inverted),
      .a_i        (late_a),
      .d_i        (late_d),
      .inverse_i  (inverse),
      .done_o     (divided),
      .f_o        (f),
      .remainder_o(remainder)
  );

  wire unbalanced = {1'b0, degree2} + MARGIN[7:0] >= {1'b0, degree1};
  wire too_large = STEPS > N + T && {1'b0, degree1} + {1'b0, degree2} >= 2 * N[7:0];
  wire [2:0] out_of_reach;
  wire refused, malformed;
  wire [5:0] rank;
  wire [ID_BITS-1:0] id;

  gabidulin_word_delay #(.WIDTH(9), .DELAY(INVERTING + DIVIDING), .SPACING(N)) wait_for_quotient (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (interpolated),
      .word_i  ({unbalanced, too_large, d[0+:M] == 0, degree2[5:0] + 6'd1 - K[5:0]}),
      .valid_o (unused_valid[0]),
      .word_o  ({out_of_reach, rank})
  );
  gabidulin_word_delay #(
      .WIDTH(ID_BITS + 2), .DELAY(INTERPOLATING + INVERTING + DIVIDING), .SPACING(N)
  ) wait_for_answer (
      .clk_i   (clk_i),
      .rst_ni  (rst_ni),
      .enable_i(1'b1),
      .valid_i (last_i),
      .word_i  ({id_i, malformed_i, failed_i}),
      .valid_o (unused_valid[1]),
      .word_o  ({id, malformed, refused})
  );
  gabidulin_word_out #(
      .M(M), .MODULUS(MODULUS), .K(K), .LENGTH(OUTPUTS), .MATRIX(OUTPUT_MAP), .PERIOD(N),
      .DELAY(INTERPOLATING + INVERTING + DIVIDING), .ID_BITS(ID_BITS)
  ) word_out (
      .clk_i      (clk_i),
      .rst_ni     (rst_ni),
      .promise_i  (last_i),
      .room_o     (room_o),
      .valid_i    (divided),
      .elements_i (f),
      .rank_i     (rank),
      .failed_i   (refused || out_of_reach != 0 || remainder),
      .malformed_i(malformed),
      .id_i       (id),
      .tdata_o    (tdata_o),
      .tvalid_o   (tvalid_o),
      .tready_i   (tready_i),
      .tlast_o    (tlast_o),
      .tuser_o    (tuser_o),
      .tid_o      (tid_o)
  );
endmodule
