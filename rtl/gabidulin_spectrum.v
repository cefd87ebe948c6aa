// A word's spectrum, B terms a clock. Term j is the sum of r_i * sigma^j(h_i), for the code's dual
// points h. The first N - K terms are the syndromes.
//
// ROWS holds the factors of the last B terms, so all products are by constants. The word is twisted
// by sigma^B on each clock, which makes the same rows give the B terms before, twisted as often.
// terms_o is valid PERIOD + 3 clocks after start_i, where PERIOD = ceil(N / B), and words may come
// PERIOD clocks apart.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_spectrum #(
    parameter integer             M       = 1,
    parameter         [    M-1:0] MODULUS = 1,
    parameter integer             S       = 1,
    parameter integer             N       = 1,
    parameter integer             B       = 1,
    parameter         [B*N*M-1:0] ROWS    = 1
) (
    input  wire           clk_i,
    input  wire           start_i,
    input  wire [N*M-1:0] word_i,
    output wire [N*M-1:0] terms_o
);
  localparam integer PERIOD = (N + B - 1) / B;
  localparam integer BEAT = B * M;

  reg [N*M-1:0] word_q, terms_q;
  reg [PERIOD*BEAT-1:0] twisted_q;  // the newest beat, which has the first terms, is lowest
  wire [N*M-1:0] next_word;
  wire [BEAT-1:0] sums;
  wire [(PERIOD+1)*BEAT-1:0] twisted_d = {twisted_q, sums};
  wire [PERIOD*BEAT-1:0] terms;
  wire unused_terms = ^{terms >> N * M, twisted_d[PERIOD*BEAT+:BEAT]};

  gabidulin_twist #(.M(M), .MODULUS(MODULUS), .POWER(S * B), .COUNT(N)) twist (
      .x_i(word_q),
      .y_o(next_word)
  );

  genvar i;
  generate
    for (i = 0; i < B; i = i + 1) begin : g_row
      gabidulin_dot #(.M(M), .MODULUS(MODULUS), .LENGTH(N), .GROUP(32 / M)) dot (
          .clk_i     (clk_i),
          .factors_i (ROWS[i*N*M+:N*M]),
          .operands_i(word_q),
          .sum_o     (sums[i*M+:M])
      );
    end

    for (i = 0; i < PERIOD; i = i + 1) begin : g_beat
      gabidulin_twist #(
          .M(M), .MODULUS(MODULUS), .POWER(-S * B * (PERIOD - 1 - i)), .COUNT(B)
      ) untwist (
          .x_i(twisted_q[i*BEAT+:BEAT]),
          .y_o(terms[i*BEAT+:BEAT])
      );
    end
  endgenerate

  always @(posedge clk_i) begin
    word_q    <= start_i || PERIOD == 1 ? word_i : next_word;
    twisted_q <= twisted_d[PERIOD*BEAT-1:0];
    terms_q   <= terms[N*M-1:0];
  end

  assign terms_o = terms_q;
endmodule
