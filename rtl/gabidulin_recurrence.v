// Finds the shortest recurrence of CHECKS syndromes, by one Gamma/Delta step for each.
//
// A step is a lap of 4 clocks in gabidulin_loop, which has the rules for UNITS, PERIOD and
// ROUND_CLOCKS. The outputs are valid with done_o, one clock after that loop is done. They mean
// nothing if degree_o is above T.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_recurrence #(
    parameter integer         M            = 2,
    parameter         [M-1:0] MODULUS      = 3,
    parameter integer         S            = 1,
    parameter integer         T            = 1,
    parameter integer         CHECKS       = 2,
    parameter integer         UNITS        = 2,
    parameter integer         PERIOD       = 1,
    parameter integer         ROUND_CLOCKS = 8
) (
    input  wire                clk_i,
    input  wire                rst_ni,
    input  wire                start_i,
    input  wire [CHECKS*M-1:0] syndromes_i,
    output reg                 done_o,
    output reg  [ (T+1)*M-1:0] row_o,
    output reg  [     T*M-1:0] window_o,  // for the term after the last syndrome
    output reg  [         5:0] degree_o
);
  localparam integer STATE = (3 * T + 2) * M + 6;
  localparam [STATE-1:0] ONE = 1;
  // The row, the pivot's first coefficient and Gamma are 1.
  localparam [STATE-1:0] FIRST_STATE = ONE | ONE << (T + 1) * M | ONE << (2 * T + 1) * M;

  wire [UNITS*STATE-1:0] to_steps, from_steps;
  wire [(T+1)*M-1:0] row, unused_pivot;
  wire [T*M-1:0] window;
  wire [5:0] degree;
  wire [CHECKS*M-1:0] syndromes;  // each is valid when its step begins
  wire [CHECKS-1:0] begins;
  wire [CHECKS-1:1] unused_valid;
  wire done;

  gabidulin_loop #(
      .WIDTH(STATE), .LAPS(CHECKS), .UNITS(UNITS), .PERIOD(PERIOD), .BODY_CLOCKS(4),
      .ROUND_CLOCKS(ROUND_CLOCKS)
  ) loop (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start_i),
      .state_i      (FIRST_STATE),
      .to_bodies_o  (to_steps),
      .from_bodies_i(from_steps),
      .begins_o     (begins),
      .done_o       (done),
      .state_o      ({degree, window, unused_pivot, row})
  );

  // Returns {j, syndrome j} for the step that begins in a unit.
  function [M+5:0] due(input integer unit, input [CHECKS-1:0] now, input [CHECKS*M-1:0] values);
    integer j;
    begin
      due = {unit[5:0], values[unit*M+:M]};
      for (j = UNITS; j < CHECKS; j = j + 1)
        if (j % UNITS == unit && now[j]) due = {j[5:0], values[j*M+:M]};
    end
  endfunction

  genvar i;
  generate
    for (i = 1; i < CHECKS; i = i + 1) begin : g_syndrome
      gabidulin_word_delay #(
          .WIDTH(M), .DELAY(i / UNITS * ROUND_CLOCKS + i % UNITS * 4), .SPACING(PERIOD)
      ) wait_for_step (
          .clk_i   (clk_i),
          .rst_ni  (rst_ni),
          .enable_i(1'b1),
          .valid_i (start_i),
          .word_i  (syndromes_i[i*M+:M]),
          .valid_o (unused_valid[i]),
          .word_o  (syndromes[i*M+:M])
      );
    end

    for (i = 0; i < UNITS; i = i + 1) begin : g_unit
      wire [M+5:0] next = due(i, begins, syndromes);

      gamma_delta_syndrome_step #(.M(M), .MODULUS(MODULUS), .S(S), .T(T)) step (
          .clk_i     (clk_i),
          .j_i       (next[M+:6]),
          .syndrome_i(next[M-1:0]),
          .state_i   (to_steps[i*STATE+:STATE]),
          .state_o   (from_steps[i*STATE+:STATE])
      );
    end
  endgenerate

  always @(posedge clk_i) {done_o, degree_o, window_o, row_o} <= {rst_ni && done, degree, window, row};

  assign syndromes[0+:M] = syndromes_i[0+:M];
endmodule
