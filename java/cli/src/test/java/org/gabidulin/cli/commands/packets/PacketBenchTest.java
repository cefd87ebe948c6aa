package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketBenchTest {
  @Test
  void reportsTheRateOfTheEngineThatWasAllowed() {
    String flags = "--n 16 --k 12 --payload 1408 --q 2 --lose 2 --inject 1 --isa portable";
    String json = Run.of("", "bench --packets --seconds 0.01 --format json " + flags).succeeds();
    assertTrue(json.startsWith("{\"gbitPerSecond\":"), json);
    assertTrue(json.endsWith("\"engine\":\"portable\",\"payload\":1411}\n"), json);
  }

  @ParameterizedTest
  @CsvSource({
    "--packets --inject 6,cannot repair",
    "--packets --engine clmul,gfni or java",
    "--packets --engine gfni --isa portable,cannot serve",
    "--packets --m 8,bench --packets",
    "--m 8 --k 4 --lose 1,need --packets"
  })
  void whatCannotBeMeasuredIsRefused(String flags, String cause) {
    Run.of("", "bench " + flags).isRefused(cause);
  }
}
