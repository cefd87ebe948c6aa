// The pipelined (4,4,2) decoder "core" returns the message, for every message and every error within
// the radius. Its registers start with any values. It is reset on the first clock, and then takes
// the word, followed by any beats at all. The codeword is made here, from the code's definition.
module decoding_proof #(
    parameter integer B       = 1,
    parameter integer LATENCY = 1
) (
    input wire           clk_i,
    input wire [    7:0] message_i,
    // An error of rank at most 1 is one value, added at some positions.
    input wire [    3:0] value_i,
    input wire [    3:0] positions_i,
    input wire [8*B-1:0] later_data_i,
    input wire           later_last_i
);
  localparam integer IN_BEATS = 4 / B;
  localparam integer OUT_BEATS = (2 + B - 1) / B;
  localparam integer FIRST_OUT = IN_BEATS + LATENCY;

  // Modulo x^4 + x + 1.
  function [3:0] times(input [3:0] a, input [3:0] b);
    integer i;
    begin
      times = 0;
      for (i = 3; i >= 0; i = i - 1) times = (times << 1) ^ (times[3] ? 4'h3 : 0) ^ (b[i] ? a : 0);
    end
  endfunction

  reg [6:0] clock_q = 0;
  reg [7:0] message_q;
  reg [3:0] value_q, positions_q;

  always @(posedge clk_i) begin
    clock_q <= clock_q + 1;
    if (clock_q == 0) {message_q, value_q, positions_q} <= {message_i, value_i, positions_i};
  end

  wire [31:0] word;
  wire [31:0] message = {20'd0, message_q[7:4], 4'd0, message_q[3:0]};

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_entry
      wire [3:0] point = 1 << i;
      wire [3:0] entry = times(message_q[3:0], point) ^ times(message_q[7:4], times(point, point));

      assign word[8*i+:8] = entry ^ (positions_q[i] ? value_q : 4'd0);
    end
  endgenerate

  wire in_ready, out_valid, out_last;
  wire [8*B-1:0] out_data;
  wire [7:0] out_user;
  wire sending = clock_q <= IN_BEATS;
  wire [8*B-1:0] in_beat = word >> 8 * B * (clock_q - 1);
  wire [8*B-1:0] out_beat = message >> 8 * B * (clock_q - FIRST_OUT);
  wire [5:0] rank = value_q != 0 && positions_q != 0;

  core_decoder core (
      .aclk         (clk_i),
      .aresetn      (clock_q != 0),
      .s_axis_tdata (sending ? in_beat : later_data_i),
      .s_axis_tvalid(1'b1),
      .s_axis_tready(in_ready),
      .s_axis_tlast (sending ? clock_q == IN_BEATS : later_last_i),
      .m_axis_tdata (out_data),
      .m_axis_tvalid(out_valid),
      .m_axis_tready(1'b1),
      .m_axis_tlast (out_last),
      .m_axis_tuser (out_user)
  );

  always @* begin
    if (clock_q != 0 && sending) assert (in_ready);
    if (clock_q < FIRST_OUT) assert (!out_valid);
    if (clock_q >= FIRST_OUT && clock_q < FIRST_OUT + OUT_BEATS) begin
      assert (out_valid && out_data == out_beat && out_user == {rank, 2'b00});
      assert (out_last == (clock_q == FIRST_OUT + OUT_BEATS - 1));
    end
  end
endmodule
