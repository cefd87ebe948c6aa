// Decodes errors and erasures in a binary Gabidulin code, at one symbol a clock. Each beat becomes
// a pair for gabidulin_pair_solver: a symbol gives (its point, itself), a missing one (0, 0), and a
// known value a gives (0, a).
//
// The ports are gabidulin_pipelined_decoder's, and s_axis_tuser. Its bit 0 marks a missing symbol,
// whose data is ignored. Its bit 1 marks an extra beat, anywhere in the frame, that holds a known
// value of the error. With g symbols missing, known values of rank r and a further error of rank t,
// a word decodes if 2t + r + g <= N - K - 2 * ((N - K) / 2 - RADIUS), and its rank is then t + r.
// More than N - K known values fail. Without stalls the first beat out follows the last beat in by
// 5 * N - 2 * K + INVERTING + 10 clocks.
/* verilator lint_off TIMESCALEMOD */
module gabidulin_erasure_decoder #(
    parameter integer M       = 2,
    parameter integer N       = 2,
    parameter integer K       = 1,
    parameter integer S       = 1,
    parameter integer RADIUS  = 0,
    parameter integer OUTPUTS = 1,
    parameter integer ID_BITS = 1,
    // These four are as in gabidulin_pipelined_decoder.
    parameter         MODULUS         = 2'b11,
    parameter integer SUBFIELD_DEGREE = 1,
    parameter         SUBFIELD        = 40'b0,
    parameter integer INVERTING       = 4,
    parameter         POINTS = 4'b10_01,
    // Takes a polynomial's coefficients to the symbols that come out.
    parameter         OUTPUT_MAP = 2'b01
) (
    input  wire                     aclk,
    input  wire                     aresetn,
    input  wire [    (M+7)/8*8-1:0] s_axis_tdata,
    input  wire                     s_axis_tvalid,
    output wire                     s_axis_tready,
    input  wire                     s_axis_tlast,
    input  wire [              1:0] s_axis_tuser,
    input  wire [      ID_BITS-1:0] s_axis_tid,
    output wire [    (M+7)/8*8-1:0] m_axis_tdata,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready,
    output wire                     m_axis_tlast,
    output wire [              7:0] m_axis_tuser,
    output wire [      ID_BITS-1:0] m_axis_tid
);
  function [M-1:0] point_at(input [5:0] index);
    integer i;
    begin
      point_at = 0;
      for (i = 0; i < N; i = i + 1) if (index == i[5:0]) point_at = POINTS[i*M+:M];
    end
  endfunction

  reg [M-1:0] x_q, y_q;
  wire [5:0] position;
  wire [ID_BITS-1:0] id;
  wire room, done, malformed, overflowed, unused_keep;
  wire takes = s_axis_tvalid && s_axis_tready;
  wire missing = s_axis_tuser[0];
  wire known = s_axis_tuser[1];

  always @(posedge aclk) begin
    x_q <= takes && !missing && !known ? point_at(position) : 0;
    y_q <= takes && !missing ? s_axis_tdata[M-1:0] : 0;
  end

  gabidulin_framer #(.BEATS(N), .EXTRAS(N - K), .ID_BITS(ID_BITS)) framer (
      .clk_i        (aclk),
      .rst_ni       (aresetn),
      .room_i       (room),
      .tvalid_i     (s_axis_tvalid),
      .tready_o     (s_axis_tready),
      .tlast_i      (s_axis_tlast),
      .tid_i        (s_axis_tid),
      .extra_i      (known),
      .padding_set_i(missing ? known : s_axis_tdata >> M != 0),
      .position_o   (position),
      .keep_o       (unused_keep),
      .done_o       (done),
      .malformed_o  (malformed),
      .overflowed_o (overflowed),
      .id_o         (id)
  );
  gabidulin_pair_solver #(
      .M(M), .N(N), .K(K), .S(S), .RADIUS(RADIUS), .OUTPUTS(OUTPUTS), .ID_BITS(ID_BITS),
      .STEPS(2 * N - K), .MODULUS(MODULUS), .SUBFIELD_DEGREE(SUBFIELD_DEGREE),
      .SUBFIELD(SUBFIELD), .INVERTING(INVERTING), .OUTPUT_MAP(OUTPUT_MAP)
  ) solver (
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .room_o     (room),
      .x_i        (x_q),
      .y_i        (y_q),
      .last_i     (done),
      .failed_i   (overflowed),
      .malformed_i(malformed),
      .id_i       (id),
      .tdata_o    (m_axis_tdata),
      .tvalid_o   (m_axis_tvalid),
      .tready_i   (m_axis_tready),
      .tlast_o    (m_axis_tlast),
      .tuser_o    (m_axis_tuser),
      .tid_o      (m_axis_tid)
  );
endmodule
