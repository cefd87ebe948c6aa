// What the harness simulates: the module `DECODER, and `ENCODER if that is defined, behind one pair
// of streams. One of SERIAL, PIPELINED, ERASURES and PAIRS is defined; WITH_ID if the cores have a
// tid; and PROBED for a probe into the decoder's Gamma/Delta steps.
//
// beat_i and pins_o are arrays of 32-bit words. beat_i has 32 lanes, then tid. pins_o has the pins
// in the order that Simulator.java names them, then B lanes, then the probe's cells.
module cosim_top #(
    parameter integer M       = 1,
    parameter integer B       = 1,
    parameter integer T       = 0,
    parameter integer UNITS   = 1,  // of gabidulin_recurrence
    parameter integer ID_BITS = 1,
    parameter integer CELLS   = 0   // of the probe
) (
    input  wire                       clk_i,
    input  wire                       rst_ni,
    input  wire                       encode_i,
    input  wire [          33*32-1:0] beat_i,
    input  wire [                1:0] tuser_i,
    input  wire                       tvalid_i,
    input  wire                       tlast_i,
    input  wire                       tready_i,
    output wire [(12+B+CELLS)*32-1:0] pins_o
);
  localparam integer LANE = (M + 7) / 8 * 8;
  localparam integer PROBE = 12 + B;
`ifdef PAIRS
  localparam integer IN_LANES = 2;
`else
  localparam integer IN_LANES = B;
`endif

  // Index 0 is the decoder, and 1 the encoder.
  wire [IN_LANES*LANE-1:0] in_data;
  wire [B*LANE-1:0] tdata[0:1];
  wire [7:0] tuser[0:1];
  wire [ID_BITS-1:0] tid[0:1];
  wire [1:0] tready, tvalid, tlast;

  `DECODER decoder (
`ifdef ERASURES
      .s_axis_tuser (tuser_i),
`endif
`ifdef WITH_ID
      .s_axis_tid   (beat_i[32*32+:ID_BITS]),
      .m_axis_tid   (tid[0]),
`endif
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata (in_data),
      .s_axis_tvalid(tvalid_i && !encode_i),
      .s_axis_tready(tready[0]),
      .s_axis_tlast (tlast_i),
      .m_axis_tdata (tdata[0]),
      .m_axis_tvalid(tvalid[0]),
      .m_axis_tready(tready_i),
      .m_axis_tlast (tlast[0]),
      .m_axis_tuser (tuser[0])
  );
`ifdef ENCODER
  `ENCODER encoder (
`ifdef WITH_ID
      .s_axis_tid   (beat_i[32*32+:ID_BITS]),
      .m_axis_tid   (tid[1]),
`endif
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata (in_data[B*LANE-1:0]),
      .s_axis_tvalid(tvalid_i && encode_i),
      .s_axis_tready(tready[1]),
      .s_axis_tlast (tlast_i),
      .m_axis_tdata (tdata[1]),
      .m_axis_tvalid(tvalid[1]),
      .m_axis_tready(tready_i),
      .m_axis_tlast (tlast[1]),
      .m_axis_tuser (tuser[1])
  );
`endif

`ifndef WITH_ID
  assign {tid[0], tid[1]} = 0;
`endif

  for (genvar b = 0; b < IN_LANES; b++) begin : g_in_lane
    assign in_data[b*LANE+:LANE] = beat_i[b*32+:LANE];
  end
  for (genvar b = 0; b < B; b++) begin : g_out_lane
    assign pins_o[(12+b)*32+:32] = 32'(tdata[encode_i][b*LANE+:LANE]);
  end

  assign pins_o[0+:5*32] = {
    32'(tuser[encode_i]),
    32'(tlast[encode_i]),
    32'(tid[encode_i]),
    32'(tvalid[encode_i]),
    32'(tready[encode_i])
  };

`ifndef PROBED
  assign pins_o[5*32+:7*32] = 0;
`elsif PIPELINED
  // For each syndrome: whether its step ends on this clock, Delta, whether the degree was raised,
  // the degree, the row, the pivot and Gamma.
  localparam integer EACH = 2 * T + 6;

  `define RECURRENCE decoder.core.g_correct.finder.recurrence
  `define STEP `RECURRENCE.g_unit[UNIT].step
  for (genvar j = 0; j < CELLS / EACH; j++) begin : g_syndrome
    localparam integer UNIT = j % UNITS;

    reg [3:0] ages_q;

    always @(posedge clk_i) ages_q <= rst_ni ? {ages_q[2:0], `RECURRENCE.begins[j]} : 0;

    assign pins_o[(PROBE+j*EACH)*32+:4*32] = {
      32'(`STEP.state_o[(3*T+2)*M+:6]),
      32'(`STEP.raised4_q),
      32'(`STEP.delta4_q),
      32'(ages_q[3])
    };
    for (genvar c = 4; c < EACH; c++) begin : g_cell
      assign pins_o[(PROBE+j*EACH+c)*32+:32] = 32'(`STEP.state_o[(c-4)*M+:M]);
    end
  end
  assign pins_o[5*32+:7*32] = 0;
`else
  // A step's choice shows on its own clock, and on the next its degrees and the cells of b1 and b2.
  wire [CELLS/2*M-1:0] b1, b2;

`ifdef SERIAL
  `define STEP decoder.core.g_correct.corrector.step
  assign {b2, b1} = {`STEP.b2_q, `STEP.b1_q};
  assign pins_o[5*32+:7*32] = {
    32'd0,
    32'(`STEP.degree2_q),
    32'(`STEP.degree1_q),
    32'(`STEP.pivot_is_b2),
    32'(`STEP.delta),
    32'(`STEP.gamma),
    32'(`STEP.enable_i && `STEP.pending_q[0])
  };
`else
  `define ROWS decoder.core.solver.rows
  reg b2_is_raised_q;

  always @(posedge clk_i) b2_is_raised_q <= `ROWS.pivot_is_b2_q;

  assign b1 = b2_is_raised_q ? `ROWS.crossed_q : `ROWS.raised_q;
  assign b2 = b2_is_raised_q ? `ROWS.raised_q : `ROWS.crossed_q;
  assign pins_o[5*32+:7*32] = {
    32'(`ROWS.last_q),
    32'(`ROWS.degree2_o),
    32'(`ROWS.degree1_o),
    32'(`ROWS.pivot_is_b2_q),
    32'(`ROWS.delta_q),
    32'(`ROWS.gamma_q),
    32'(`ROWS.step_q)
  };
`endif
  for (genvar c = 0; c < CELLS / 2; c++) begin : g_cell
    assign pins_o[(PROBE+c)*32+:32]         = 32'(b1[c*M+:M]);
    assign pins_o[(PROBE+CELLS/2+c)*32+:32] = 32'(b2[c*M+:M]);
  end
`endif
endmodule
