package org.gabidulin.cli.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Runs each fuzzer's checks on its seeds, which include its past findings, and on small changes.
 */
class FuzzersTest {
  @Test
  void text() throws IOException {
    run("text", TextFuzzer::fuzzerTestOneInput);
  }

  @Test
  void json() throws IOException {
    run("json", JsonFuzzer::fuzzerTestOneInput);
  }

  @Test
  void packets() throws IOException {
    run("packet", PacketFuzzer::fuzzerTestOneInput);
  }

  @Test
  void links() throws IOException {
    run("link", LinkFuzzer::fuzzerTestOneInput);
  }

  private static void run(String name, ThrowingConsumer<byte[]> target) throws IOException {
    List<Path> seeds;
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", name))) {
      seeds = files.sorted().toList();
    }
    assertFalse(seeds.isEmpty());
    var random = new Random(1);
    for (Path seed : seeds) {
      byte[] bytes = Files.readAllBytes(seed);
      for (int i = 0; i < 100; i++) {
        byte[] input = i == 0 ? bytes : Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length));
        for (int change = 0; change < i % 3; change++) {
          input[random.nextInt(input.length)] = bytes[random.nextInt(bytes.length)];
        }
        assertDoesNotThrow(() -> target.accept(input), () -> HexFormat.of().formatHex(input));
      }
    }
  }
}
