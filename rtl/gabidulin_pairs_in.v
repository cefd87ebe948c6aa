// Gathers an AXI4-Stream frame of N symbols and up to N - K known values into pairs (x, y), in the
// normal basis. valid_o follows the frame's last beat by 2 clocks.
//
// A symbol gives (its point, itself), a missing one (0, 0), and a known value a gives (0, a). The
// last beat's pair is lowest, and the pairs above the first beat's are (0, 0).
module gabidulin_pairs_in #(
    parameter integer           M         = 2,
    parameter integer           N         = 2,
    parameter integer           K         = 1,
    parameter integer           ID_BITS   = 1,
    parameter         [M*M-1:0] TO_NORMAL = 1,
    parameter         [N*M-1:0] POINTS    = 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    input  wire                 room_i,
    input  wire [(M+7)/8*8-1:0] tdata_i,
    input  wire                 tvalid_i,
    output wire                 tready_o,
    input  wire                 tlast_i,
    input  wire [          1:0] tuser_i,  // {known value, missing}
    input  wire [  ID_BITS-1:0] tid_i,
    output reg                  valid_o,
    output reg  [(2*N-K)*M-1:0] x_o,
    output reg  [(2*N-K)*M-1:0] y_o,
    output reg  [          5:0] known_values_o,
    output reg                  overflowed_o,
    output reg                  malformed_o,
    output reg  [  ID_BITS-1:0] id_o
);
  localparam integer OLDER = (2 * N - K - 1) * M;

  function [M-1:0] point_at(input [5:0] index);
    integer i;
    begin
      point_at = 0;
      for (i = 0; i < N; i = i + 1) if (index == i[5:0]) point_at = POINTS[i*M+:M];
    end
  endfunction

  reg [M-1:0] x_q, symbol_q;
  reg fresh_q;  // no pair of this frame has been kept yet
  wire [M-1:0] y;
  wire [5:0] position, extras;
  wire [ID_BITS-1:0] id;
  wire keep, done, malformed, overflowed;
  wire missing = tuser_i[0];
  wire known = tuser_i[1];

  gabidulin_framer #(.BEATS(N), .EXTRAS(N - K), .ID_BITS(ID_BITS)) framer (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .room_i       (room_i),
      .tvalid_i     (tvalid_i),
      .tready_o     (tready_o),
      .tlast_i      (tlast_i),
      .tid_i        (tid_i),
      .extra_i      (known),
      .padding_set_i(missing ? known : tdata_i >> M != 0),
      .position_o   (position),
      .keep_o       (keep),
      .done_o       (done),
      .malformed_o  (malformed),
      .overflowed_o (overflowed),
      .extras_o     (extras),
      .id_o         (id)
  );
  gabidulin_bit_matrix #(.M(M)) to_normal (
      .matrix_i(TO_NORMAL),
      .x_i     (symbol_q),
      .y_o     (y)
  );

  always @(posedge clk_i) begin
    x_q      <= missing || known ? 0 : point_at(position);
    symbol_q <= missing ? 0 : tdata_i[M-1:0];
    if (keep) begin
      x_o <= {fresh_q ? {OLDER{1'b0}} : x_o[OLDER-1:0], x_q};
      y_o <= {fresh_q ? {OLDER{1'b0}} : y_o[OLDER-1:0], y};
    end
    fresh_q        <= !rst_ni || done || (fresh_q && !keep);
    valid_o        <= rst_ni && done;
    known_values_o <= extras;
    overflowed_o   <= overflowed;
    malformed_o    <= malformed;
    id_o           <= id;
  end
endmodule
