// The stream rules of the module `CORE, which takes frames of INPUTS beats and gives frames of
// OUTPUTS beats. Its registers start with any values, and it is reset on the first clock. Nothing
// else is assumed: any data, framing, stalls and further resets may follow.
module stream_proof #(
    parameter integer M       = 4,
    parameter integer INPUTS  = 1,
    parameter integer OUTPUTS = 1,
    parameter integer RADIUS  = 0,
    parameter integer LATENCY = 1
) (
    input wire       clk_i,
    input wire       rst_ni,
    input wire [7:0] in_data_i,
    input wire       in_valid_i,
    input wire       in_last_i,
    input wire       out_ready_i
);
  reg started_q = 1'b0;
  wire running = started_q && rst_ni;
  wire in_ready, out_valid, out_last, malformed, failed;
  wire [7:0] out_data;
  wire [5:0] rank;

  `CORE core (
      .aclk         (clk_i),
      .aresetn      (running),
      .s_axis_tdata (in_data_i),
      .s_axis_tvalid(in_valid_i),
      .s_axis_tready(in_ready),
      .s_axis_tlast (in_last_i),
      .m_axis_tdata (out_data),
      .m_axis_tvalid(out_valid),
      .m_axis_tready(out_ready_i),
      .m_axis_tlast (out_last),
      .m_axis_tuser ({rank, malformed, failed})
  );

  // A frame is owed an answer from its tlast or its beat number INPUTS, whichever comes first.
  reg [3:0] in_beats_q, out_beats_q, owed_q;
  reg [15:0] owed_malformed_q;  // a queue, with its head in bit 0
  reg padding_set_q;

  wire takes = in_valid_i && in_ready;
  wire gives = out_valid && out_ready_i;
  wire fills = in_beats_q == INPUTS - 1;
  wire owes = takes && in_beats_q < INPUTS && (in_last_i || fills);
  wire answers = gives && out_last;
  wire padding_set = padding_set_q || in_data_i >> M != 0;
  wire is_malformed = padding_set || in_last_i != fills;

  always @(posedge clk_i) begin
    started_q <= 1'b1;
    if (takes) begin
      in_beats_q    <= in_last_i ? 0 : in_beats_q + (in_beats_q < INPUTS);
      padding_set_q <= padding_set && !in_last_i;
    end
    if (gives) out_beats_q <= out_last ? 0 : out_beats_q + 1;
    owed_q           <= owed_q + owes - answers;
    owed_malformed_q <= (owed_malformed_q | (owes && is_malformed) << owed_q) >> answers;
    if (!running) {in_beats_q, out_beats_q, owed_q, owed_malformed_q, padding_set_q} <= 0;
  end

  reg was_reset_q, was_stalled_q;
  reg [16:0] beat_q;
  reg [7:0] frame_user_q;
  reg [5:0] silence_q;  // clocks for which an answer has been owed and no beat offered
  reg unhindered_q;  // since the reset, no stall at the output and no short frame
  reg [LATENCY-1:0] due_q;

  wire [16:0] beat = {rank, malformed, failed, out_last, out_data};

  always @(posedge clk_i) begin
    was_reset_q   <= !running;
    was_stalled_q <= running && out_valid && !out_ready_i;
    beat_q        <= beat;
    if (gives) frame_user_q <= {rank, malformed, failed};
    silence_q    <= running && owed_q != 0 && !out_valid ? silence_q + 1 : 0;
    unhindered_q <= !running || (unhindered_q && out_ready_i && !(owes && !fills));
    due_q        <= running ? {due_q, owes} : 0;
  end

  always @*
    if (!running) begin
      assert (!in_ready && !out_valid);
    end else begin
      // The handshake.
      if (was_reset_q) assert (!out_valid);
      if (was_stalled_q) assert (out_valid && beat == beat_q);

      // One answer for each frame, in order, and soon.
      assert (owed_q < 15 && silence_q < LATENCY + INPUTS);
      if (owed_q == 0) assert (in_ready && !out_valid);
      if (out_valid) assert (malformed == owed_malformed_q[0]);

      // The shape of an answer.
      if (out_valid) assert (out_last == (out_beats_q == OUTPUTS - 1));
      if (out_beats_q != 0) assert (out_valid && {rank, malformed, failed} == frame_user_q);
      if (out_valid) assert (rank <= RADIUS && out_data >> M == 0);
      if (out_valid && (failed || malformed)) assert (failed && rank == 0 && out_data == 0);

      // A symbol on every clock, at a fixed latency.
      if (unhindered_q && INPUTS >= OUTPUTS)
        assert (in_ready && due_q[LATENCY-1] == (out_valid && out_beats_q == 0));
    end
endmodule
