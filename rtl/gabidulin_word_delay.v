// Delays words by DELAY enabled clocks. Words come at least SPACING clocks apart, so one register
// serves for SPACING clocks of the delay. A line that would take thousands of flip-flops is a memory
// instead, which synthesis can make of block RAM.
/* verilator lint_off TIMESCALEMOD */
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

  reg  [DELAY-1:0] ages_q;
  wire [  DELAY:0] ages = {ages_q, valid_i};  // bit i: a word came i clocks ago

  always @(posedge clk_i)
    if (!rst_ni) ages_q <= 0;
    else if (enable_i) ages_q <= ages[DELAY-1:0];

  generate
    if (STAGES >= 8 && STAGES * WIDTH >= 4096) begin : g_memory
      localparam integer BITS = $clog2(STAGES + 1);
      localparam [BITS-1:0] ONE = 1;

      // No address is read as it is written. Block RAM is slow to answer, so a register follows it.
      (* no_rw_check *) reg [WIDTH-1:0] words_q[0:(1<<BITS)-1];
      reg [WIDTH-1:0] fetched_q, word_q;
      reg [BITS-1:0] write_q, read_q;
      wire writes = enable_i && valid_i;
      wire reads = enable_i && ages[DELAY-2];

      always @(posedge clk_i) begin
        if (writes) words_q[write_q] <= word_i;
        if (reads) fetched_q <= words_q[read_q];
        if (enable_i) word_q <= fetched_q;
      end

      always @(posedge clk_i)
        if (!rst_ni) begin
          {write_q, read_q} <= 0;
        end else begin
          if (writes) write_q <= write_q + ONE;
          if (reads) read_q <= read_q + ONE;
        end

      assign word_o = word_q;
    end else begin : g_registers
      reg  [    STAGES*WIDTH-1:0] words_q;
      wire [(STAGES+1)*WIDTH-1:0] words = {words_q, word_i};

      integer i;
      always @(posedge clk_i)
        for (i = 0; i < STAGES; i = i + 1)
          if (enable_i && (SPACING == 1 || ages[i*SPACING]))
            words_q[i*WIDTH+:WIDTH] <= words[i*WIDTH+:WIDTH];

      assign word_o = words[STAGES*WIDTH+:WIDTH];
    end
  endgenerate

  assign valid_o = ages[DELAY];
endmodule
