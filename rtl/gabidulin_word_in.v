// Gathers AXI4-Stream frames of LENGTH symbols, B a beat, into words. valid_o follows a frame's last
// beat by 2 clocks, and words are at least PERIOD clocks apart.
//
// Symbol 0 of a beat is in its lowest bytes. The bits above a symbol's M are padding, and so are the
// lanes of the last beat that lie past the word's end. A set padding bit makes the word malformed.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_word_in #(
    parameter integer M       = 1,
    parameter integer LENGTH  = 1,
    parameter integer B       = 1,
    parameter integer PERIOD  = 1,
    parameter integer ID_BITS = 1
) (
    input  wire                     clk_i,
    input  wire                     rst_ni,
    input  wire                     room_i,
    input  wire [B*((M+7)/8*8)-1:0] tdata_i,
    input  wire                     tvalid_i,
    output wire                     tready_o,
    input  wire                     tlast_i,
    input  wire [      ID_BITS-1:0] tid_i,
    output reg                      valid_o,
    output wire [     LENGTH*M-1:0] word_o,
    output reg                      malformed_o,
    output reg  [      ID_BITS-1:0] id_o
);
  localparam integer LANE = (M + 7) / 8 * 8;
  localparam integer BEATS = (LENGTH + B - 1) / B;
  localparam integer LAST_LANES = LENGTH - (BEATS - 1) * B;

  reg [B*M-1:0] beat_q;
  reg [BEATS*B*M-1:0] word_q;
  wire [(BEATS+1)*B*M-1:0] word_d = {beat_q, word_q};
  wire [B*M-1:0] beat;
  wire [B-1:0] padding_set;
  wire [5:0] position;
  wire [ID_BITS-1:0] id;
  wire keep, done, malformed, unused_overflowed;
  wire unused_oldest = ^word_d[B*M-1:0];

  genvar b;
  generate
    for (b = 0; b < B; b = b + 1) begin : g_lane
      wire [LANE-1:0] lane = tdata_i[b*LANE+:LANE];
      wire past_end = b >= LAST_LANES && position == BEATS[5:0] - 6'd1;

      assign beat[b*M+:M]   = lane[M-1:0];
      assign padding_set[b] = past_end ? lane != 0 : lane >> M != 0;
    end
  endgenerate

  gabidulin_framer #(.BEATS(BEATS), .REST(PERIOD - BEATS), .ID_BITS(ID_BITS)) framer (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .room_i       (room_i),
      .tvalid_i     (tvalid_i),
      .tready_o     (tready_o),
      .tlast_i      (tlast_i),
      .tid_i        (tid_i),
      .extra_i      (1'b0),
      .padding_set_i(|padding_set),
      .position_o   (position),
      .keep_o       (keep),
      .done_o       (done),
      .malformed_o  (malformed),
      .overflowed_o (unused_overflowed),
      .id_o         (id)
  );

  always @(posedge clk_i) begin
    beat_q      <= beat;
    valid_o     <= rst_ni && done;
    malformed_o <= malformed;
    id_o        <= id;
    if (keep || BEATS == 1) word_q <= word_d[(BEATS+1)*B*M-1:B*M];
  end

  assign word_o = word_q[LENGTH*M-1:0];
endmodule
