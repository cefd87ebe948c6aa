// gabidulin_answer_queue never overflows, however long its sink stalls. Promises keep the queue's
// rules: they are PERIOD clocks apart, and may follow room_o by PERIOD + 2 clocks.
module queue_proof (
    input wire clk_i,
    input wire rst_ni,
    input wire wants_i,
    input wire out_ready_i
);
  localparam integer PERIOD = 2;
  localparam integer CAPACITY = 16;  // 15 in the memory of this queue, and one on offer

  reg started_q = 1'b0;
  reg [PERIOD+1:0] rooms_q;
  reg promised_q;
  reg [4:0] held_q;

  wire running = started_q && rst_ni;
  wire room, out_valid;
  wire promise = wants_i && rooms_q != 0 && !promised_q;

  gabidulin_answer_queue #(.BEATS(2), .PERIOD(PERIOD), .DELAY(1)) queue (
      .clk_i    (clk_i),
      .rst_ni   (running),
      .promise_i(promise),
      .room_o   (room),
      .write_i  (1'b0),
      .beat_i   (1'b0),
      .tvalid_o (out_valid),
      .tready_i (out_ready_i),
      .beat_o   ()
  );

  always @(posedge clk_i) begin
    started_q  <= 1'b1;
    rooms_q    <= {rooms_q, room};
    promised_q <= promise;
    held_q     <= held_q + 2 * promise - (out_valid && out_ready_i);
    if (!running) {rooms_q, promised_q, held_q} <= 0;
  end

  always @* if (running) assert (held_q <= CAPACITY && (held_q != 0 || !out_valid));
endmodule
