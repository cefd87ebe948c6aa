// What the harness simulates: both cores of one exported code, named "cosim", behind one pair of
// streams, and a view into the decoder's Gamma/Delta step.
//
// pins_o is an array of 32-bit words, in the order that Simulator.java names them: the streams'
// outputs, the step's control and degrees, then the cells of b1 and the cells of b2.
module cosim_top #(
    parameter integer M     = 1,
    parameter integer CELLS = 0   // in a row of the step; 0 where the decoder has no step
) (
    input  wire                       clk_i,
    input  wire                       rst_ni,
    input  wire                       encode_i,
    input  wire [               31:0] tdata_i,
    input  wire                       tvalid_i,
    input  wire                       tlast_i,
    input  wire                       tready_i,
    output wire [(11+2*CELLS)*32-1:0] pins_o
);
  localparam integer DATA_BITS = (M + 7) / 8 * 8;

  // Index 0 is the decoder, and 1 the encoder.
  wire [DATA_BITS-1:0] tdata[0:1];
  wire [7:0] tuser[0:1];
  wire [1:0] tready, tvalid, tlast;
  wire unused_data = ^tdata_i;

  cosim_decoder decoder (
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata (tdata_i[DATA_BITS-1:0]),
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
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata (tdata_i[DATA_BITS-1:0]),
      .s_axis_tvalid(tvalid_i && encode_i),
      .s_axis_tready(tready[1]),
      .s_axis_tlast (tlast_i),
      .m_axis_tdata (tdata[1]),
      .m_axis_tvalid(tvalid[1]),
      .m_axis_tready(tready_i),
      .m_axis_tlast (tlast[1]),
      .m_axis_tuser (tuser[1])
  );

  assign pins_o[0+:5*32] = {
    32'(tuser[encode_i]),
    32'(tlast[encode_i]),
    32'(tdata[encode_i]),
    32'(tvalid[encode_i]),
    32'(tready[encode_i])
  };

  `define STEP decoder.core.g_correct.corrector.step
  if (CELLS > 0) begin : g_probe
    assign pins_o[5*32+:6*32] = {
      32'(`STEP.degree2_q),
      32'(`STEP.degree1_q),
      32'(`STEP.pivot_is_b2),
      32'(`STEP.delta),
      32'(`STEP.gamma),
      32'(`STEP.enable_i && `STEP.pending_q[0])
    };
    for (genvar c = 0; c < CELLS; c++) begin : g_cell
      assign pins_o[(11+c)*32+:32]       = 32'(`STEP.b1_q[c*M+:M]);
      assign pins_o[(11+CELLS+c)*32+:32] = 32'(`STEP.b2_q[c*M+:M]);
    end
  end else begin : g_no_probe
    assign pins_o[5*32+:6*32] = 0;
  end
  `undef STEP
endmodule
