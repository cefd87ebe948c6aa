// Takes a state through LAPS laps of a pipelined body. The caller supplies UNITS copies of the body,
// which form a ring, and a word goes round it until its laps are done.
//
// A body takes BODY_CLOCKS, and a round ROUND_CLOCKS, which is at least UNITS * BODY_CLOCKS. Words
// start a multiple of PERIOD clocks apart. They interleave in the ring and never meet, provided that
// a word's rounds begin on different clocks modulo PERIOD.
//
// Lap j enters unit j % UNITS on the clock on which begins_o[j] is high, which is
// j / UNITS * ROUND_CLOCKS + j % UNITS * BODY_CLOCKS clocks after start_i. state_o is the result when
// done_o is high, BODY_CLOCKS after the last lap has begun.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_loop #(
    parameter integer WIDTH        = 1,
    parameter integer LAPS         = 1,
    parameter integer UNITS        = 1,
    parameter integer PERIOD       = 1,
    parameter integer BODY_CLOCKS  = 1,
    parameter integer ROUND_CLOCKS = 1
) (
    input  wire                   clk_i,
    input  wire                   rst_ni,
    input  wire                   start_i,
    input  wire [      WIDTH-1:0] state_i,
    output wire [UNITS*WIDTH-1:0] to_bodies_o,
    input  wire [UNITS*WIDTH-1:0] from_bodies_i,
    output wire [       LAPS-1:0] begins_o,
    output wire                   done_o,
    output wire [      WIDTH-1:0] state_o
);
  function integer age_of(input integer lap);
    age_of = lap / UNITS * ROUND_CLOCKS + lap % UNITS * BODY_CLOCKS;
  endfunction

  localparam integer CLOCKS = age_of(LAPS - 1) + BODY_CLOCKS;

  wire [CLOCKS:0] ages;
  wire [WIDTH-1:0] returning;
  wire [(UNITS+1)*WIDTH-1:0] ring = {from_bodies_i, start_i || UNITS >= LAPS ? state_i : returning};
  wire unused_ages = ^ages;

  gabidulin_ages #(.OLDEST(CLOCKS)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(start_i),
      .ages_o (ages)
  );
  gabidulin_delay #(.WIDTH(WIDTH), .DELAY(ROUND_CLOCKS - UNITS * BODY_CLOCKS)) rest_of_round (
      .clk_i  (clk_i),
      .value_i(from_bodies_i[(UNITS-1)*WIDTH+:WIDTH]),
      .value_o(returning)
  );

  wire unused_last = ^ring[UNITS*WIDTH+:WIDTH];

  genvar j;
  generate
    for (j = 0; j < LAPS; j = j + 1) begin : g_lap
      if (j >= UNITS && j % UNITS == 0 && age_of(j) % PERIOD == 0) begin : g_bad_round
        gabidulin_error_rounds_must_begin_on_different_clocks_of_a_word error ();
      end

      assign begins_o[j] = ages[age_of(j)];
    end
  endgenerate

  assign to_bodies_o = ring[UNITS*WIDTH-1:0];
  assign done_o      = ages[CLOCKS];
  assign state_o     = from_bodies_i[(LAPS-1)%UNITS*WIDTH+:WIDTH];
endmodule
