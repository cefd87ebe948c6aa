// Finds the shortest recurrence of CHECKS syndromes, by one Gamma/Delta step for each.
//
// The outputs are valid with done_o, CHECKS * LAP_CLOCKS clocks after start_i. They mean nothing if
// degree_o is above T. gabidulin_loop has the rules for PERIOD and LAP_CLOCKS, which is at least 4.
module gabidulin_recurrence #(
    parameter integer         M          = 1,
    parameter         [M-1:0] MODULUS    = 1,
    parameter integer         S          = 1,
    parameter integer         T          = 1,
    parameter integer         CHECKS     = 2,
    parameter integer         PERIOD     = 1,
    parameter integer         LAP_CLOCKS = 4
) (
    input  wire                clk_i,
    input  wire                rst_ni,
    input  wire                start_i,
    input  wire [CHECKS*M-1:0] syndromes_i,
    output wire                done_o,
    output wire [ (T+1)*M-1:0] row_o,
    output wire [     T*M-1:0] window_o,  // for the term after the last syndrome
    output wire [         5:0] degree_o
);
  localparam integer UNITS = (CHECKS + PERIOD - 1) / PERIOD;
  localparam integer STATE = (3 * T + 2) * M + 6;
  localparam [STATE-1:0] ONE = 1;
  // The row, the pivot's first coefficient and Gamma are 1.
  localparam [STATE-1:0] FIRST_STATE = ONE | ONE << (T + 1) * M | ONE << (2 * T + 1) * M;

  wire [CHECKS*LAP_CLOCKS:0] ages;
  wire [UNITS*STATE-1:0] to_steps, from_steps;
  wire [(T+1)*M-1:0] unused_pivot;
  wire [CHECKS*M-1:0] syndromes;  // each is valid when its step begins
  wire [CHECKS-1:0] begins;

  gabidulin_loop #(
      .WIDTH(STATE), .LAPS(CHECKS), .PERIOD(PERIOD), .LAP_CLOCKS(LAP_CLOCKS), .BODY_CLOCKS(4)
  ) loop (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .start_i      (start_i),
      .state_i      (FIRST_STATE),
      .to_bodies_o  (to_steps),
      .from_bodies_i(from_steps),
      .ages_o       (ages),
      .state_o      ({degree_o, window_o, unused_pivot, row_o})
  );

  // Returns {j, syndrome j} for the step that begins in the unit whose first step is given.
  function [M+5:0] due(input integer first, input [CHECKS-1:0] now, input [CHECKS*M-1:0] values);
    integer j;
    begin
      due = {first[5:0], values[first*M+:M]};
      for (j = 1; j < CHECKS; j = j + 1)
        if (j > first && j < first + PERIOD && now[j]) due = {j[5:0], values[j*M+:M]};
    end
  endfunction

  genvar i;
  generate
    for (i = 1; i < CHECKS; i = i + 1) begin : g_syndrome
      gabidulin_word_delay #(.WIDTH(M), .DELAY(i * LAP_CLOCKS), .SPACING(PERIOD)) wait_for_step (
          .clk_i   (clk_i),
          .rst_ni  (rst_ni),
          .enable_i(1'b1),
          .valid_i (start_i),
          .word_i  (syndromes_i[i*M+:M]),
          .valid_o (begins[i]),
          .word_o  (syndromes[i*M+:M])
      );
    end

    for (i = 0; i < UNITS; i = i + 1) begin : g_unit
      wire [M+5:0] next = due(i * PERIOD, begins, syndromes);

      gamma_delta_syndrome_step #(.M(M), .MODULUS(MODULUS), .S(S), .T(T)) step (
          .clk_i     (clk_i),
          .j_i       (next[M+:6]),
          .syndrome_i(next[M-1:0]),
          .state_i   (to_steps[i*STATE+:STATE]),
          .state_o   (from_steps[i*STATE+:STATE])
      );
    end
  endgenerate

  wire unused_ages = ^ages;

  assign begins[0]       = start_i;
  assign syndromes[0+:M] = syndromes_i[0+:M];
  assign done_o          = ages[CHECKS*LAP_CLOCKS];
endmodule
