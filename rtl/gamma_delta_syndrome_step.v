// The Gamma/Delta step on syndromes, as in the C kernel and the Java class Recurrence. It takes a
// new state on every clock, and gives that state's successor 4 clocks later.
//
// Delta is the row's discrepancy at syndrome j, and Gamma is the pivot's. Unless Delta is zero,
// row <- Gamma * row + Delta * pivot. If also 2 * degree <= j, the degree is raised and the old row
// becomes the pivot. Then pivot <- sigma o pivot. From the low end, a state is
//
//     row_0 .. row_T | pivot_1 .. pivot_T | Gamma | window_1 .. window_T | degree, in 6 bits
//
// where window_p is sigma^p of syndrome j - p. The pivot has no constant term. Coefficients above T
// are dropped: they reach the row only once its degree has passed T.
/* verilator lint_off TIMESCALEMOD */
module gamma_delta_syndrome_step #(
    parameter integer         M       = 2,
    parameter         [M-1:0] MODULUS = 3,
    parameter integer         S       = 1,
    parameter integer         T       = 1
) (
    input  wire                 clk_i,
    input  wire [          5:0] j_i,
    input  wire [        M-1:0] syndrome_i,
    input  wire [(3*T+2)*M+5:0] state_i,
    output wire [(3*T+2)*M+5:0] state_o
);
  localparam integer STATE = (3 * T + 2) * M + 6;
  localparam integer PIVOT = (T + 1) * M;
  localparam integer GAMMA = PIVOT + T * M;
  localparam integer WINDOW = GAMMA + M;
  localparam integer DEGREE = WINDOW + T * M;
  localparam integer UNREDUCED = 2 * M - 1;

  // The number in a register's name counts the clocks since its word came in.
  reg [STATE-1:0] state1_q, state2_q, state3_q, state4_q;
  reg [M-1:0] syndrome1_q, delta3_q, delta4_q;
  reg [5:0] j1_q, j2_q, raised_degree3_q, raised_degree4_q;
  reg may_raise3_q, discrepant4_q, raised4_q;

  // Clocks 1 and 2 find the discrepancy, and slide the window.
  wire [(T+1)*M-1:0] window = {state1_q[WINDOW+:T*M], syndrome1_q};
  wire [T*M-1:0] next_window;
  wire [UNREDUCED-1:0] delta_sum;
  wire [M-1:0] delta;

  gabidulin_karatsuba #(.M(M), .LENGTH(T + 1)) discrepancy (
      .clk_i     (clk_i),
      .factors_i (state1_q[0+:(T+1)*M]),
      .operands_i(window),
      .sum_o     (delta_sum)
  );
  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(0), .BITS(UNREDUCED)) reduce_delta (
      .x_i(delta_sum),
      .y_o(delta)
  );
  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(T)) slide (
      .x_i(window[T*M-1:0]),
      .y_o(next_window)
  );

  // Clocks 3 and 4 eliminate it.
  wire [(T+1)*M-1:0] pivot = {state3_q[PIVOT+:T*M], {M{1'b0}}};
  wire [(T+1)*UNREDUCED-1:0] row_sums;
  wire [(T+1)*M-1:0] new_row;
  wire discrepant = delta3_q != 0;
  wire raised = discrepant && may_raise3_q;

  genvar p;
  generate
    for (p = 0; p <= T; p = p + 1) begin : g_coefficient
      gabidulin_karatsuba #(.M(M), .LENGTH(2)) eliminate (
          .clk_i     (clk_i),
          .factors_i ({delta3_q, state3_q[GAMMA+:M]}),
          .operands_i({pivot[p*M+:M], state3_q[p*M+:M]}),
          .sum_o     (row_sums[p*UNREDUCED+:UNREDUCED])
      );
    end
  endgenerate

  gabidulin_twist #(
      .M(M), .MODULUS(MODULUS), .POWER(0), .COUNT(T + 1), .BITS(UNREDUCED)
  ) reduce_row (
      .x_i(row_sums),
      .y_o(new_row)
  );

  always @(posedge clk_i) begin
    state1_q    <= state_i;
    syndrome1_q <= syndrome_i;
    j1_q        <= j_i;

    state2_q <= {state1_q[DEGREE+:6], next_window, state1_q[WINDOW-1:0]};
    j2_q     <= j1_q;

    state3_q         <= state2_q;
    delta3_q         <= delta;
    may_raise3_q     <= state2_q[DEGREE+:6] <= j2_q >> 1;
    raised_degree3_q <= j2_q + 6'd1 - state2_q[DEGREE+:6];

    state4_q         <= state3_q;
    delta4_q         <= delta3_q;
    discrepant4_q    <= discrepant;
    raised4_q        <= raised;
    raised_degree4_q <= raised_degree3_q;
  end

  // Clock 4 also chooses the rows, and shifts the pivot, which twists its discrepancy too.
  wire [(T+1)*M-1:0] old_row = state4_q[0+:(T+1)*M];
  wire [T*M-1:0] old_pivot = state4_q[PIVOT+:T*M] << M;

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S), .COUNT(T + 1)) shift_pivot (
      .x_i(raised4_q ? {delta4_q, old_row[T*M-1:0]} : {state4_q[GAMMA+:M], old_pivot}),
      .y_o(state_o[WINDOW-1:PIVOT])
  );

  assign state_o[PIVOT-1:0] = discrepant4_q ? new_row : old_row;
  assign state_o[DEGREE-1:WINDOW] = state4_q[DEGREE-1:WINDOW];
  assign state_o[DEGREE+:6] = raised4_q ? raised_degree4_q : state4_q[DEGREE+:6];
endmodule
