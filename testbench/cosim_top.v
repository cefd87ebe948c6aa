// What the harness simulates: both cores of one exported design, named "cosim", behind one pair of
// streams, and a probe into the decoder's Gamma/Delta steps. One of SERIAL, PIPELINED and ERASURES
// is defined, and WITH_ID if the cores have a tid.
//
// beat_i and pins_o are arrays of 32-bit words. beat_i has 32 lanes, then tid. pins_o has the pins
// in the order that Simulator.java names them, then B lanes, then the probe's cells.
module cosim_top #(
    parameter integer M       = 1,
    parameter integer B       = 1,
    parameter integer T       = 0,
    parameter integer PERIOD  = 1,
    parameter integer ID_BITS = 1,
    parameter integer CELLS   = 0   // 0 where the decoder has no step
) (
    input  wire                       clk_i,
    input  wire                       rst_ni,
    input  wire                       encode_i,
    input  wire [          33*32-1:0] beat_i,
    input  wire [                1:0] tuser_i,
    input  wire                       tvalid_i,
    input  wire                       tlast_i,
    input  wire                       tready_i,
    output wire [(11+B+CELLS)*32-1:0] pins_o
);
  localparam integer LANE = (M + 7) / 8 * 8;
  localparam integer PROBE = 11 + B;

  // Index 0 is the decoder, and 1 the encoder.
  wire [B*LANE-1:0] in_data, tdata[0:1];
  wire [7:0] tuser[0:1];
  wire [ID_BITS-1:0] tid[0:1];
  wire [1:0] tready, tvalid, tlast;

  cosim_decoder decoder (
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
  cosim_encoder encoder (
`ifdef WITH_ID
      .s_axis_tid   (beat_i[32*32+:ID_BITS]),
      .m_axis_tid   (tid[1]),
`endif
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata (in_data),
      .s_axis_tvalid(tvalid_i && encode_i),
      .s_axis_tready(tready[1]),
      .s_axis_tlast (tlast_i),
      .m_axis_tdata (tdata[1]),
      .m_axis_tvalid(tvalid[1]),
      .m_axis_tready(tready_i),
      .m_axis_tlast (tlast[1]),
      .m_axis_tuser (tuser[1])
  );

`ifndef WITH_ID
  assign {tid[0], tid[1]} = 0;
`endif

  for (genvar b = 0; b < B; b++) begin : g_lane
    assign in_data[b*LANE+:LANE] = beat_i[b*32+:LANE];
    assign pins_o[(11+b)*32+:32] = 32'(tdata[encode_i][b*LANE+:LANE]);
  end

  assign pins_o[0+:5*32] = {
    32'(tuser[encode_i]),
    32'(tlast[encode_i]),
    32'(tid[encode_i]),
    32'(tvalid[encode_i]),
    32'(tready[encode_i])
  };

`ifdef PIPELINED
  // For each syndrome: whether its step ends on this clock, Delta, whether the degree was raised,
  // the degree, the row, the pivot and Gamma.
  localparam integer EACH = 2 * T + 6;

  `define RECURRENCE decoder.core.g_correct.finder.recurrence
  `define STEP `RECURRENCE.g_unit[UNIT].step
  for (genvar j = 0; j < CELLS / EACH; j++) begin : g_syndrome
    localparam integer UNIT = j / PERIOD;

    assign pins_o[(PROBE+j*EACH)*32+:4*32] = {
      32'(`STEP.state_o[(3*T+2)*M+:6]),
      32'(`STEP.raised4_q),
      32'(`STEP.delta4_q),
      32'(`RECURRENCE.ages[j*decoder.core.STEP_CLOCKS+4])
    };
    for (genvar c = 4; c < EACH; c++) begin : g_cell
      assign pins_o[(PROBE+j*EACH+c)*32+:32] = 32'(`STEP.state_o[(c-4)*M+:M]);
    end
  end
  assign pins_o[5*32+:6*32] = 0;
`else
  // The cells of b1, then those of b2. The decoder with erasures shows a step's rows on its own
  // clock, and the serial one on the next.
`ifdef ERASURES
  `define STEP decoder.core.step
  `define STEPPING decoder.core.steps_left_q != 0
  `define AFTER(name) `STEP.name``_d
`else
  `define STEP decoder.core.g_correct.corrector.step
  `define STEPPING `STEP.enable_i && `STEP.pending_q[0]
  `define AFTER(name) `STEP.name``_q
`endif
  if (CELLS > 0) begin : g_probe
    assign pins_o[5*32+:6*32] = {
      32'(`AFTER(degree2)),
      32'(`AFTER(degree1)),
      32'(`STEP.pivot_is_b2),
      32'(`STEP.delta),
      32'(`STEP.gamma),
      32'(`STEPPING)
    };
    for (genvar c = 0; c < CELLS / 2; c++) begin : g_cell
      assign pins_o[(PROBE+c)*32+:32]         = 32'(`AFTER(b1)[c*M+:M]);
      assign pins_o[(PROBE+CELLS/2+c)*32+:32] = 32'(`AFTER(b2)[c*M+:M]);
    end
  end else begin : g_no_probe
    assign pins_o[5*32+:6*32] = 0;
  end
`endif
endmodule
