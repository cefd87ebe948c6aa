// Continues an error's spectrum by TERMS terms. Each is the sum of taps_p * window_p for p = 1 .. T,
// where window_p is sigma^p of the term p before it.
//
// terms_o is valid TERMS * LAP_CLOCKS + 1 clocks after start_i. gabidulin_loop has the rules for
// PERIOD and LAP_CLOCKS, which is at least 2.
module gabidulin_extension #(
    parameter integer         M          = 1,
    parameter         [M-1:0] MODULUS    = 1,
    parameter integer         S          = 1,
    parameter integer         T          = 1,
    parameter integer         TERMS      = 1,
    parameter integer         PERIOD     = 1,
    parameter integer         LAP_CLOCKS = 2
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               start_i,
    input  wire [    T*M-1:0] taps_i,
    input  wire [    T*M-1:0] window_i,
    output wire [TERMS*M-1:0] terms_o
);
  localparam integer UNITS = (TERMS + PERIOD - 1) / PERIOD;
  localparam integer STATE = 2 * T * M;

  wire [UNITS*STATE-1:0] to_bodies, from_bodies;  // {window, taps} for each unit
  wire [UNITS*M-1:0] newest;
  wire [TERMS*LAP_CLOCKS:0] ages;
  wire [STATE-1:0] unused_state;
  wire [TERMS-1:0] unused_valid;
  wire unused_ages = ^ages;

  gabidulin_loop #(
      .WIDTH(STATE), .LAPS(TERMS), .PERIOD(PERIOD), .LAP_CLOCKS(LAP_CLOCKS), .BODY_CLOCKS(2)
  ) loop (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start_i),
      .state_i      ({window_i, taps_i}),
      .to_bodies_o  (to_bodies),
      .from_bodies_i(from_bodies),
      .ages_o       (ages),
      .state_o      (unused_state)
  );

  genvar i;
  generate
    for (i = 0; i < UNITS; i = i + 1) begin : g_unit
      reg [T*M-1:0] taps1_q, window1_q, taps2_q, window2_q;
      wire [(T+1)*M-1:0] window = {window2_q, newest[i*M+:M]};
      wire unused_oldest = ^window[T*M+:M];

      gabidulin_dot #(.M(M), .MODULUS(MODULUS), .LENGTH(T)) next_term (
          .clk_i     (clk_i),
          .factors_i (taps1_q),
          .operands_i(window1_q),
          .sum_o     (newest[i*M+:M])
      );
      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(T)) slide (
          .x_i(window[T*M-1:0]),
          .y_o(from_bodies[i*STATE+T*M+:T*M])
      );

      always @(posedge clk_i) begin
        {window1_q, taps1_q} <= to_bodies[i*STATE+:STATE];
        {window2_q, taps2_q} <= {window1_q, taps1_q};
      end

      assign from_bodies[i*STATE+:T*M] = taps2_q;
    end

    for (i = 0; i < TERMS; i = i + 1) begin : g_term
      gabidulin_word_delay #(
          .WIDTH(M), .DELAY((TERMS - i) * LAP_CLOCKS - 1), .SPACING(PERIOD)
      ) wait_for_last (
          .clk_i   (clk_i),
          .rst_ni  (rst_ni),
          .enable_i(1'b1),
          .valid_i (ages[i*LAP_CLOCKS+2]),
          .word_i  (newest[i/PERIOD*M+:M]),
          .valid_o (unused_valid[i]),
          .word_o  (terms_o[i*M+:M])
      );
    end
  endgenerate
endmodule
