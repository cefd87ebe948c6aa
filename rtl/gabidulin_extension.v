// Continues an error's spectrum by TERMS terms. Each is the sum of taps_p * window_p for p = 1 .. T,
// where window_p is sigma^p of the term p before it.
//
// A term is a lap of 2 clocks in gabidulin_loop, which has the rules for UNITS, PERIOD and
// ROUND_CLOCKS. terms_o is valid 2 clocks after that loop is done.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_extension #(
    parameter integer         M            = 2,
    parameter         [M-1:0] MODULUS      = 3,
    parameter integer         S            = 1,
    parameter integer         T            = 1,
    parameter integer         TERMS        = 1,
    parameter integer         UNITS        = 1,
    parameter integer         PERIOD       = 1,
    parameter integer         ROUND_CLOCKS = 2
) (
    input  wire               clk_i,
    input  wire               rst_ni,
    input  wire               start_i,
    input  wire [    T*M-1:0] taps_i,
    input  wire [    T*M-1:0] window_i,
    output wire [TERMS*M-1:0] terms_o
);
  localparam integer STATE = 2 * T * M;

  function integer age_of(input integer lap);
    age_of = lap / UNITS * ROUND_CLOCKS + lap % UNITS * 2;
  endfunction

  wire [UNITS*STATE-1:0] to_bodies, from_bodies;  // {window, taps} for each unit
  wire [UNITS*M-1:0] newest;
  reg [UNITS*M-1:0] newest_q;
  wire [TERMS-1:0] begins, unused_valid;
  wire [STATE-1:0] unused_state;
  wire unused_done;
  reg [3*TERMS-1:0] begun_q;  // the laps that began 1, 2 and 3 clocks ago

  gabidulin_loop #(
      .WIDTH(STATE), .LAPS(TERMS), .UNITS(UNITS), .PERIOD(PERIOD), .BODY_CLOCKS(2),
      .ROUND_CLOCKS(ROUND_CLOCKS)
  ) loop (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start_i),
      .state_i      ({window_i, taps_i}),
      .to_bodies_o  (to_bodies),
      .from_bodies_i(from_bodies),
      .begins_o     (begins),
      .done_o       (unused_done),
      .state_o      (unused_state)
  );

  always @(posedge clk_i) begin
    begun_q  <= rst_ni ? {begun_q[2*TERMS-1:0], begins} : 0;
    newest_q <= newest;
  end

  genvar i;
  generate
    for (i = 0; i < UNITS; i = i + 1) begin : g_unit
      reg [T*M-1:0] taps1_q, window1_q, taps2_q, window2_q;
      wire [2*M-2:0] sum;
      wire [(T+1)*M-1:0] window;
      wire unused_oldest = ^window[T*M+:M];

      gabidulin_karatsuba #(.M(M), .LENGTH(T)) next_term (
          .clk_i     (clk_i),
          .factors_i (taps1_q),
          .operands_i(window1_q),
          .sum_o     (sum)
      );
      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(0), .BITS(2 * M - 1)) reduce (
          .x_i(sum),
          .y_o(newest[i*M+:M])
      );
      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .BITS(2 * M - 1)) enter (
          .x_i(sum),
          .y_o(window[0+:M])
      );
      gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(T)) slide (
          .x_i(window2_q),
          .y_o(window[M+:T*M])
      );

      always @(posedge clk_i) begin
        {window1_q, taps1_q} <= to_bodies[i*STATE+:STATE];
        {window2_q, taps2_q} <= {window1_q, taps1_q};
      end

      assign from_bodies[i*STATE+:STATE] = {window[T*M-1:0], taps2_q};
    end

    for (i = 0; i < TERMS; i = i + 1) begin : g_term
      gabidulin_word_delay #(
          .WIDTH(M), .DELAY(age_of(TERMS - 1) - age_of(i) + 1), .SPACING(PERIOD)
      ) wait_for_last (
          .clk_i   (clk_i),
          .rst_ni  (rst_ni),
          .enable_i(1'b1),
          .valid_i (begun_q[2*TERMS+i]),
          .word_i  (newest_q[i%UNITS*M+:M]),
          .valid_o (unused_valid[i]),
          .word_o  (terms_o[i*M+:M])
      );
    end
  endgenerate
endmodule
