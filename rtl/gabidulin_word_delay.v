// Delays words by DELAY enabled clocks. Words come at least SPACING clocks apart, so one register
// serves for SPACING clocks of the delay.
module gabidulin_word_delay #(
    parameter integer WIDTH   = 1,
    parameter integer DELAY   = 1,
    parameter integer SPACING = 1
) (
    input  wire             clk_i,
    input  wire             rst_ni,
    input  wire             enable_i,
    input  wire             valid_i,
    input  wire [WIDTH-1:0] word_i,
    output wire             valid_o,
    output wire [WIDTH-1:0] word_o
);
  localparam integer STAGES = (DELAY + SPACING - 1) / SPACING;

  reg  [           DELAY-1:0] ages_q;
  reg  [    STAGES*WIDTH-1:0] words_q;
  wire [             DELAY:0] ages = {ages_q, valid_i};  // bit i: a word came i clocks ago
  wire [(STAGES+1)*WIDTH-1:0] words = {words_q, word_i};

  always @(posedge clk_i)
    if (!rst_ni) ages_q <= 0;
    else if (enable_i) ages_q <= ages[DELAY-1:0];

  integer i;
  always @(posedge clk_i)
    for (i = 0; i < STAGES; i = i + 1)
      if (enable_i && (SPACING == 1 || ages[i*SPACING]))
        words_q[i*WIDTH+:WIDTH] <= words[i*WIDTH+:WIDTH];

  assign valid_o = ages[DELAY];
  assign word_o  = words[STAGES*WIDTH+:WIDTH];
endmodule
