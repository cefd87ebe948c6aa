// The output queue of a pipeline that never stalls, with credits in place of a stall signal.
//
// promise_i books room for an answer of BEATS beats, at most once in PERIOD clocks. The pipeline
// writes those beats on consecutive clocks, the first at most DELAY clocks later. However early they
// come, the first is offered DELAY + 2 clocks after the promise, so the latency is fixed.
//
// room_o falls while the queue could overflow if the sink took nothing more. It allows for the
// promises that follow within LAG clocks, and stays high as long as the sink never stalls.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_answer_queue #(
    parameter integer WIDTH  = 1,
    parameter integer BEATS  = 1,
    parameter integer PERIOD = 1,
    parameter integer DELAY  = 1
) (
    input  wire             clk_i,
    input  wire             rst_ni,
    input  wire             promise_i,
    output reg              room_o,
    input  wire             write_i,
    input  wire [WIDTH-1:0] beat_i,
    output wire             tvalid_o,
    input  wire             tready_i,
    output reg  [WIDTH-1:0] beat_o
);
  // A short frame is promised up to PERIOD + 2 clocks after room_o let it in, and room_o takes three
  // more to learn of that.
  localparam integer LAG = PERIOD + 5;
  localparam integer RESERVE = (LAG + PERIOD - 1) / PERIOD * BEATS;
  localparam integer IN_FLIGHT = ((DELAY + 2) / PERIOD + 2) * BEATS;
  localparam integer BITS = $clog2(IN_FLIGHT + RESERVE + 1);
  localparam integer LIMIT = (1 << BITS) - 1 - RESERVE;
  localparam [BITS-1:0] ONE = 1;

  // A beat that is read as it is written is not yet due, and so is never offered.
  (* no_rw_check *) reg [WIDTH-1:0] beats_q[0:(1<<BITS)-1];
  reg [BITS-1:0] write_q, due_q, read_q;  // the beats from read_q up to due_q may leave
  reg [BITS-1:0] booked_q;  // promised and not yet read, but for the last clocks' changes
  reg [BITS-1:0] change_q;
  reg valid_q, was_read_q;

  wire [DELAY:0] ages;
  wire unused_ages = ^ages;
  wire moves = !valid_q || tready_i;
  wire reads = moves && read_q != due_q;
  wire [BITS-1:0] booking = was_read_q ? BEATS[BITS-1:0] - ONE : BEATS[BITS-1:0];

  gabidulin_ages #(.OLDEST(DELAY)) schedule (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(promise_i),
      .ages_o (ages)
  );

  always @(posedge clk_i) begin
    if (write_i) beats_q[write_q] <= beat_i;
    if (moves) beat_o <= beats_q[read_q];
  end

  always @(posedge clk_i)
    if (!rst_ni) begin
      {write_q, due_q, read_q, booked_q, change_q} <= 0;
      {valid_q, was_read_q, room_o}                <= 3'b001;
    end else begin
      if (write_i) write_q <= write_q + ONE;
      if (ages[DELAY]) due_q <= due_q + BEATS[BITS-1:0];
      if (reads) read_q <= read_q + ONE;
      if (moves) valid_q <= reads;
      was_read_q <= reads;
      change_q   <= promise_i ? booking : {BITS{was_read_q}};
      booked_q   <= booked_q + change_q;
      room_o     <= booked_q <= LIMIT[BITS-1:0];
    end

  assign tvalid_o = rst_ni && valid_q;
endmodule
