package org.gabidulin.cli.commands.rtl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CosimCommandTest {
  /** With n = k = 1 a word is its message, so a register slice is a whole decoder. */
  private static final String CODE = "--m 8 --n 1 --k 1";

  private static final String OWN_CORE =
      """
      module slice (
          input logic aclk, aresetn, s_axis_tvalid, s_axis_tlast, m_axis_tready,
          input logic [7:0] s_axis_tdata,
          output logic s_axis_tready, m_axis_tvalid, m_axis_tlast,
          output logic [7:0] m_axis_tdata, m_axis_tuser);
        logic full, is_long;
        assign s_axis_tready = aresetn && !full;
        assign {m_axis_tvalid, m_axis_tlast} = {aresetn && full, 1'b1};
        always_ff @(posedge aclk)
          if (!aresetn) {full, is_long} <= 0;
          else if (full) full <= !m_axis_tready;
          else if (s_axis_tvalid) begin
            {full, is_long} <= {s_axis_tlast, !s_axis_tlast};
            {m_axis_tuser, m_axis_tdata} <= is_long ? 16'h0300 : {8'h00, s_axis_tdata};
          end
      endmodule
      """;

  @TempDir Path folder;

  @BeforeAll
  static void needsVerilator() {
    String engines = Run.of("", "engines --format json").succeeds();
    assumeTrue(engines.lines().anyMatch(l -> l.contains("\"rtl\"") && l.contains(":true")));
  }

  private Run ownCore(String source, String flags) throws IOException {
    Files.writeString(folder.resolve("slice.sv"), source);
    return Run.of("", "cosim " + flags + " --top slice --out", folder, "--rtl", folder);
  }

  @Test
  void coreThatAUserWroteIsCheckedAtItsPorts() throws IOException {
    String report = ownCore(OWN_CORE, CODE + " --ports-only --cover --format json").succeeds();
    assertTrue(report.contains("\"status\":\"match\",\"seed\":1,\"latency\":1,"), report);
    assertTrue(report.contains("\"frames\":2000,"), report);
  }

  @Test
  void coverFailsARunThatMissesACase() throws IOException {
    Run run = ownCore(OWN_CORE, CODE + " --ports-only --cover --frames 3");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("resets in mid-stream"), run.err());
  }

  @Test
  void coreThatNeverAnswersIsAMismatchAndLeavesAWaveform() throws IOException {
    Run run = ownCore(OWN_CORE.replace("{aresetn && full,", "{1'b0,"), CODE + " --ports-only");
    assertEquals(1, run.status(), run.err());
    Matcher report =
        Pattern.compile("word 0 .*signal m_axis_tvalid: .* no answer .*\n  waveform: (.*)")
            .matcher(run.out());
    assertTrue(report.find(), run.out());
    assertTrue(Files.readString(Path.of(report.group(1))).contains(" is_long "));
  }

  @Test
  void coreThatStopsTheSimulationIsAMismatch() throws IOException {
    String stops =
        OWN_CORE.replace("endmodule", "always @(posedge aclk) if (full) $finish;\nendmodule");
    Run run = ownCore(stops, CODE + " --ports-only");
    assertEquals(1, run.status(), run.err());
    assertTrue(run.out().contains("the simulation stopped: rtl/slice.sv:16"), run.out());
  }

  @Test
  void sourcesThatDoNotFitAreRefusedWithTheCause() throws IOException {
    String code = "--m 8 --k 4";
    ownCore(OWN_CORE, code).isRefused("lack a signal that is probed: core", "--ports-only");
    ownCore(OWN_CORE, code + " --id-bits 2").isRefused("lack the port s_axis_tid", "--ports-only");
    ownCore(OWN_CORE, code + " --symbols-per-beat 2 --ports-only")
        .isRefused("s_axis_tdata has 8 bits, but these flags call for 16");
    ownCore(OWN_CORE.replace("logic full,", "logic full"), code)
        .isRefused("do not build", "slice.sv:6", "--ports-only");
    Run.of("", "cosim " + code + " --rtl", folder).isRefused("--top", "[slice]");
    Run.of("", "cosim " + code + " --rtl", folder.resolve("absent")).isRefused("not a folder");
    Run.of("", "cosim " + code + " --top slice").isRefused("--top needs --rtl");
    Run.of("", "cosim " + code + " --frames 0").isRefused("at least 1");
  }
}
