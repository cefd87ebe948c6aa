// Takes a state through LAPS laps of a pipelined body, for words that start a multiple of PERIOD
// clocks apart. The caller supplies UNITS = ceil(LAPS / PERIOD) copies of the body.
//
// A word makes PERIOD laps in one unit and moves on to the next. A lap takes LAP_CLOCKS, of which
// the body takes BODY_CLOCKS. LAP_CLOCKS must be coprime to PERIOD: then a word's laps in a unit
// begin on different clocks modulo PERIOD, so words interleave there and never meet.
//
// ages_o[i] is high i clocks after start_i. Lap j enters its body at age j * LAP_CLOCKS, and
// state_o is the result at age LAPS * LAP_CLOCKS.
module gabidulin_loop #(
    parameter integer WIDTH       = 1,
    parameter integer LAPS        = 1,
    parameter integer PERIOD      = 1,
    parameter integer LAP_CLOCKS  = 1,
    parameter integer BODY_CLOCKS = 1
) (
    input  wire                                    clk_i,
    input  wire                                    rst_ni,
    input  wire                                    start_i,
    input  wire [                       WIDTH-1:0] state_i,
    output wire [(LAPS+PERIOD-1)/PERIOD*WIDTH-1:0] to_bodies_o,
    input  wire [(LAPS+PERIOD-1)/PERIOD*WIDTH-1:0] from_bodies_i,
    output wire [               LAPS*LAP_CLOCKS:0] ages_o,
    output wire [                       WIDTH-1:0] state_o
);
  localparam integer UNITS = (LAPS + PERIOD - 1) / PERIOD;

  wire [UNITS*WIDTH-1:0] lapped;
  wire [(UNITS+1)*WIDTH-1:0] arriving = {lapped, state_i};

  gabidulin_ages #(.OLDEST(LAPS * LAP_CLOCKS)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(start_i),
      .ages_o (ages_o)
  );
  gabidulin_delay #(.WIDTH(UNITS * WIDTH), .DELAY(LAP_CLOCKS - BODY_CLOCKS)) rest_of_lap (
      .clk_i  (clk_i),
      .value_i(from_bodies_i),
      .value_o(lapped)
  );

  genvar u;
  generate
    for (u = 0; u < UNITS; u = u + 1) begin : g_unit
      localparam ONE_LAP = PERIOD == 1 || u * PERIOD == LAPS - 1;

      wire admits = ONE_LAP || ages_o[u*PERIOD*LAP_CLOCKS];

      assign to_bodies_o[u*WIDTH+:WIDTH] =
          admits ? arriving[u*WIDTH+:WIDTH] : lapped[u*WIDTH+:WIDTH];
    end
  endgenerate

  assign state_o = arriving[UNITS*WIDTH+:WIDTH];
endmodule
