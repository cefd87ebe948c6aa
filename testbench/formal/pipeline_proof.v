// The stream rules of the module `CORE, which has an output queue and a tid of one bit. It takes
// frames of INPUTS beats, with ERASURES any number of known values, and with PAIRS any number of
// beats of two lanes. It gives frames of OUTPUTS beats.
// Its registers start with any values, and it is reset on the first clock. Nothing else is
// assumed: any data, framing, stalls and further resets may follow.
module pipeline_proof #(
    parameter integer M       = 4,
    parameter integer B       = 1,
    parameter integer INPUTS  = 1,
    parameter integer OUTPUTS = 1,
    parameter integer PERIOD  = 1,
    parameter integer RADIUS  = 0,
    parameter integer LATENCY = 1
) (
    input wire           clk_i,
    input wire           rst_ni,
    input wire [8*B-1:0] in_data_i,
    input wire [    7:0] in_y_i,
    input wire           in_valid_i,
    input wire           in_last_i,
    input wire           in_id_i,
    input wire [    1:0] in_user_i,
    input wire           out_ready_i,
    input wire           watch_i      // picks the frame whose answer is compared with it
);
  localparam [8*B-1:0] PADDING = {B{8'hff << M}};

  reg started_q = 1'b0;
  wire running = started_q && rst_ni;
  wire in_ready, out_valid, out_last, out_id, malformed, failed;
  wire [8*B-1:0] out_data;
  wire [5:0] rank;

`ifdef ERASURES
  wire known = in_user_i[1], missing = in_user_i[0];
`else
  wire known = 1'b0, missing = 1'b0;
`endif

`ifdef PAIRS
  wire [15:0] in_data = {in_y_i, in_data_i};
  wire any_length = 1'b1;
`else
  wire [8*B-1:0] in_data = in_data_i;
  wire any_length = 1'b0;
`endif

  `CORE core (
`ifdef ERASURES
      .s_axis_tuser (in_user_i),
`endif
      .aclk         (clk_i),
      .aresetn      (running),
      .s_axis_tdata (in_data),
      .s_axis_tvalid(in_valid_i),
      .s_axis_tready(in_ready),
      .s_axis_tlast (in_last_i),
      .s_axis_tid   (in_id_i),
      .m_axis_tdata (out_data),
      .m_axis_tvalid(out_valid),
      .m_axis_tready(out_ready_i),
      .m_axis_tlast (out_last),
      .m_axis_tuser ({rank, malformed, failed}),
      .m_axis_tid   (out_id)
  );

  // A frame is owed an answer from its tlast. Frames are numbered modulo 64.
  reg [2:0] in_beats_q, out_beats_q;
  reg [5:0] asked_q, answered_q, watched_q;
  reg flawed_q, begun_q, id_q, watching_q, watched_malformed_q, watched_id_q;

  wire takes = in_valid_i && in_ready;
  wire gives = out_valid && out_ready_i;
  wire owes = takes && in_last_i;
  wire answers = gives && out_last;
  wire [2:0] in_beats = in_beats_q + (!known && in_beats_q <= INPUTS);
  wire padding_set = missing ? known : (in_data & {2{PADDING}}) != 0;
  wire flawed = flawed_q || padding_set || (begun_q && in_id_i != id_q);

  always @(posedge clk_i) begin
    started_q <= 1'b1;
    if (takes) begin
      in_beats_q      <= in_last_i ? 0 : in_beats;
      flawed_q        <= flawed && !in_last_i;
      {begun_q, id_q} <= {!in_last_i, in_id_i};
    end
    if (gives) out_beats_q <= out_last ? 0 : out_beats_q + 1;
    asked_q    <= asked_q + owes;
    answered_q <= answered_q + answers;
    if (answers && answered_q == watched_q) watching_q <= 1'b0;
    if (owes && watch_i && !watching_q) begin
      {watching_q, watched_q, watched_id_q} <= {1'b1, asked_q, in_id_i};
      watched_malformed_q <= flawed || (!any_length && in_beats != INPUTS);
    end
    if (!running) {in_beats_q, out_beats_q, asked_q, answered_q, flawed_q, begun_q, watching_q} <= 0;
  end

  reg was_stalled_q;
  reg [8*B+9:0] beat_q;
  reg [8:0] frame_tag_q;
  reg [6:0] silence_q;  // clocks for which an answer has been owed and no beat offered
  reg unhindered_q;  // since the reset, no stall at the output and no short frame
  reg [LATENCY-1:0] due_q;

  wire [8:0] tag = {out_id, rank, malformed, failed};
  wire [8*B+9:0] beat = {tag, out_last, out_data};

  always @(posedge clk_i) begin
    was_stalled_q <= running && out_valid && !out_ready_i;
    beat_q        <= beat;
    if (gives) frame_tag_q <= tag;
    silence_q    <= running && asked_q != answered_q && !out_valid ? silence_q + 1 : 0;
    unhindered_q <= !running || (unhindered_q && out_ready_i && !(owes && in_beats < INPUTS));
    due_q        <= running ? {due_q, owes} : 0;
  end

  always @*
    if (!running) begin
      assert (!in_ready && !out_valid);
    end else begin
      // The handshake.
      if (was_stalled_q) assert (out_valid && beat == beat_q);

      // One answer for each frame, in order, and soon.
      assert (silence_q < LATENCY + INPUTS);
      if (asked_q == answered_q) assert (!out_valid);
      if (out_valid && watching_q && answered_q == watched_q)
        assert (malformed == watched_malformed_q && out_id == watched_id_q);

      // The shape of an answer.
      if (out_valid) assert (out_last == (out_beats_q == OUTPUTS - 1));
      if (out_beats_q != 0) assert (out_valid && tag == frame_tag_q);
      if (out_valid) assert (rank <= RADIUS && (out_data & PADDING) == 0);
      if (out_valid && (failed || malformed)) assert (failed && rank == 0 && out_data == 0);

      // A beat on every clock, at a fixed latency.
      if (unhindered_q && INPUTS == PERIOD) assert (in_ready);
      if (unhindered_q) assert (due_q[LATENCY-1] == (out_valid && out_beats_q == 0));
    end
endmodule
