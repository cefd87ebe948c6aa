package org.gabidulin.cli.commands.rtl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtlCommandTest {
  @TempDir Path folder;

  @Test
  void namesTheModulesAfterTheCodeAndListsTheFiles() {
    String report =
        Run.of("", "rtl --core serial --m 8 --n 7 --k 2 --format json --out", folder).succeeds();
    assertTrue(report.startsWith("{\"decoder\":\"gabidulin_m8_n7_k2_decoder\","), report);
    assertTrue(report.contains("\"latency\":21,"), report);
    assertTrue(report.contains("\"rtl/gamma_delta_step.v\""), report);
    assertTrue(Files.exists(folder.resolve("test/gabidulin_m8_n7_k2_decoder_tb.v")));
  }

  @ParameterizedTest
  @CsvSource({
    "--m 16 --k 8, gabidulin_pipelined_decoder",
    "--m 8 --k 4 --core serial, gabidulin_decoder",
    "--m 8 --k 4 --core erasures, gabidulin_erasure_decoder",
    "--m 8 --k 4 --core pairs, gabidulin_pair_decoder"
  })
  void coreNamesTheDecoderAndThePipelinedOneIsTheDefault(String flags, String module)
      throws IOException {
    Run.of("", "rtl " + flags + " --name a --out", folder).succeeds();
    assertTrue(Files.readString(folder.resolve("rtl/a_decoder.v")).contains("  " + module + " #("));
  }

  @Test
  void flagsChooseTheCoreAndItsPorts() throws IOException {
    String flags = "--symbols-per-beat 3 --output codeword --id-bits 6 --radius 1";
    Run.of("", "rtl --m 8 --k 4 --name a " + flags + " --out", folder).succeeds();
    Run.of("", "rtl --m 8 --k 4 --name b --erasures --out", folder).succeeds();
    String ports = Files.readString(folder.resolve("rtl/a_decoder.v"));
    assertTrue(ports.contains("[23:0] s_axis_tdata") && ports.contains("[5:0] m_axis_tid"), ports);
    String parameters = Files.readString(folder.resolve("rtl/a_decoder.vh"));
    assertTrue(parameters.contains("RADIUS = 1;") && parameters.contains("OUTPUTS = 8;"));
    assertTrue(Files.readString(folder.resolve("rtl/b_decoder.v")).contains("[1:0] s_axis_tuser"));
  }

  @Test
  void symbolsPerBeatNeedTheRtlEngine() {
    Run.of("0 0 0 0", "decode --m 4 --k 2 --symbols-per-beat 2").isRefused("only the engine rtl");
  }

  @Test
  void secondCodeOfTheSameSizesNeedsItsOwnNameOrForce() {
    String aes = "rtl --m 8 --k 4 --modulus 0x11B --out";
    Run.of("", "rtl --m 8 --k 4 --out", folder).succeeds();
    Run.of("", aes, folder).isRefused("gabidulin_m8_n8_k4_decoder.v", "--name", "--force");
    Run.of("", aes, folder, "--name", "aes").succeeds();
    Run.of("", aes, folder, "--force").succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "--m 33 --k 4, m at most 32",
    "--q 3 --m 4 --k 2, q = 2",
    "--m 8 --k 4 --family kk, plain Gabidulin code",
    "--m 8 --k 4 --symbols-per-beat 0, from 1 to n = 8",
    "--m 8 --k 4 --symbols-per-beat 9, from 1 to n = 8",
    "--m 8 --k 4 --symbols-per-beat 2 --erasures, one symbol per beat",
    "--m 8 --k 8 --erasures, k below n",
    "--m 8 --k 8 --core pairs, k below n",
    "--m 8 --k 4 --core pairs --erasures, two decoders",
    "--m 8 --k 4 --core serial --id-bits 2, has no tid",
    "--m 8 --k 4 --core fast, --core",
    "--m 8 --k 4 --radius 3, radius must be from 0",
    "--m 8 --k 4 --id-bits 33, from 0 to 32",
    "--m 8 --k 4 --output error, --output",
    "--m 8 --k 4 --name 2fast, must be a letter"
  })
  void badInputIsRefusedBeforeAnythingIsWritten(String flags, String cause) {
    Path out = folder.resolve("core");
    Run.of("", "rtl " + flags + " --out", out).isRefused(cause);
    assertFalse(Files.exists(out));
  }

  @Test
  void fileInThePlaceOfTheFolderIsNamed() throws IOException {
    Path file = Files.createFile(folder.resolve("taken"));
    Run.of("", "rtl --m 4 --k 2 --out", file).isRefused("taken");
  }
}
