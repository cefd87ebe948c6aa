// Multiplies K elements by MATRIX, B rows a clock, and sends the LENGTH symbols as an AXI4-Stream
// frame. MATRIX is stored by rows, and filled up with rows of zeros to a whole number of beats.
//
// promise_i announces a word, and valid_i brings it at most DELAY clocks later. Both come at least
// PERIOD clocks apart. Without stalls the first beat follows the promise by DELAY + 5 clocks. tuser
// is {rank, malformed, failed}; a malformed word has failed, and a failed word has rank 0 and data 0.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_word_out #(
    parameter integer                            M       = 1,
    parameter         [                   M-1:0] MODULUS = 1,
    parameter integer                            K       = 1,
    parameter integer                            LENGTH  = 1,
    parameter integer                            B       = 1,
    parameter         [(LENGTH+B-1)/B*B*K*M-1:0] MATRIX  = 1,
    parameter integer                            PERIOD  = 1,
    parameter integer                            DELAY   = 0,
    parameter integer                            ID_BITS = 1
) (
    input  wire                     clk_i,
    input  wire                     rst_ni,
    input  wire                     promise_i,
    output wire                     room_o,
    input  wire                     valid_i,
    input  wire [          K*M-1:0] elements_i,
    input  wire [              5:0] rank_i,
    input  wire                     failed_i,
    input  wire                     malformed_i,
    input  wire [      ID_BITS-1:0] id_i,
    output wire [B*((M+7)/8*8)-1:0] tdata_o,
    output wire                     tvalid_o,
    input  wire                     tready_i,
    output wire                     tlast_o,
    output wire [              7:0] tuser_o,
    output wire [      ID_BITS-1:0] tid_o
);
  localparam integer LANE = (M + 7) / 8 * 8;
  localparam integer BEATS = (LENGTH + B - 1) / B;
  localparam integer USED = LENGTH < B ? LENGTH : B;  // the lanes that ever hold a symbol
  localparam integer ROWS = USED * K * M;

  function [ROWS-1:0] rows_of(input [BEATS-1:0] one_hot);
    integer i;
    begin
      rows_of = MATRIX[0+:ROWS];
      for (i = 1; i < BEATS; i = i + 1) if (one_hot[i]) rows_of = MATRIX[i*ROWS+:ROWS];
    end
  endfunction

  function [LANE-1:0] padded(input [M-1:0] symbol);
    begin
      padded = 0;
      padded[M-1:0] = symbol;
    end
  endfunction

  // The number in a register's name counts the clocks since its beat was begun.
  reg [K*M-1:0] elements1_q;
  reg [ROWS-1:0] rows1_q;
  reg [ID_BITS+7:0] tag1_q, tag2_q, tag3_q;  // {tid, tuser}
  reg [USED*M-1:0] symbols3_q;
  reg write2_q, write3_q;

  wire [BEATS+2:0] ages;
  wire [USED*M-1:0] symbols, queued;
  wire unused_age = ages[BEATS+1];

  gabidulin_ages #(.OLDEST(BEATS + 2)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(valid_i),
      .ages_o (ages)
  );

  genvar b;
  generate
    for (b = 0; b < USED; b = b + 1) begin : g_lane
      gabidulin_dot #(.M(M), .MODULUS(MODULUS), .LENGTH(K)) row (
          .clk_i     (clk_i),
          .factors_i (rows1_q[b*K*M+:K*M]),
          .operands_i(elements1_q),
          .sum_o     (symbols[b*M+:M])
      );

      assign tdata_o[b*LANE+:LANE] = padded(queued[b*M+:M]);
    end

    for (b = USED; b < B; b = b + 1) begin : g_empty_lane
      assign tdata_o[b*LANE+:LANE] = 0;
    end
  endgenerate

  always @(posedge clk_i) begin
    if (valid_i || BEATS == 1) begin
      elements1_q <= elements_i;
      tag1_q      <= {id_i, malformed_i || failed_i ? {6'd0, malformed_i, 1'b1} : {rank_i, 2'b00}};
    end
    rows1_q    <= rows_of(ages[BEATS-1:0]);
    tag2_q     <= tag1_q;
    write2_q   <= rst_ni && ages[BEATS:1] != 0;
    tag3_q     <= tag2_q;
    write3_q   <= rst_ni && write2_q;
    symbols3_q <= tag2_q[0] ? 0 : symbols;
  end

  gabidulin_answer_queue #(
      .WIDTH(ID_BITS + 9 + USED * M), .BEATS(BEATS), .PERIOD(PERIOD), .DELAY(DELAY + 3)
  ) queue (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .promise_i(promise_i),
      .room_o   (room_o),
      .write_i  (write3_q),
      .beat_i   ({tag3_q, ages[BEATS+2], symbols3_q}),
      .tvalid_o (tvalid_o),
      .tready_i (tready_i),
      .beat_o   ({tid_o, tuser_o, tlast_o, queued})
  );
endmodule
