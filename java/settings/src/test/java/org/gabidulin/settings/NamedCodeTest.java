package org.gabidulin.settings;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NamedCodeTest {
  static Stream<Map<String, ?>> codes() {
    return Stream.of(
        Map.of("m", 7, "k", 2, "s", 3, "systematic", true, "points", "3, 4, a^3, 16"),
        Map.of("q", 3, "m", 6, "k", 2, "eta", 3),
        Map.of("family", "kk", "m", 6, "k", 2),
        Map.of("family", "augmented", "m", 6, "n", 9, "k", 2),
        Map.of("family", "interleaved", "m", 7, "k", 2, "order", 2, "shared", "values"),
        Map.of("family", "cyclotomic", "p", 5, "k", 2),
        Map.of(
            "family",
            "numberfield",
            "minimalPolynomial",
            List.of(1, -3, 0, 1),
            "automorphism",
            "-2,0,1",
            "k",
            1));
  }

  @ParameterizedTest
  @MethodSource("codes")
  void aCodeCorrectsAWordAndIsNamedByItsOwnSettings(Map<String, ?> settings) {
    NamedCode named = NamedCode.of(settings);
    var random = new SplittableRandom(1);
    List<?> message = named.code().randomMessage(random);
    List<?> received = named.damage(named.encode(message), 0, 1, random);
    var steps = new ArrayList<Object>();
    NamedCode again = NamedCode.of(named.settings());
    assertEquals(
        new DecodeResult.Decoded<>(message, 1),
        again.decode(received, Map.of("trace", true), steps::add));
    assertFalse(steps.isEmpty());
    assertEquals(named.info(), again.info());
  }

  private static void assertRefuses(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }

  @Test
  void aRefusalNamesTheSettingAndNoFlag() {
    assertRefuses(
        "listSize is missing", () -> NamedCode.of(Map.of("family", "mv", "m", 4, "k", 1)));
    assertRefuses(
        "listSize does not apply to a plain Gabidulin code",
        () -> NamedCode.of(Map.of("m", 4, "k", 1, "listSize", 2)));
    assertRefuses(
        "rank must lie in 0..4 here, but reaches 5",
        () -> Simulator.of(Map.of("m", 4, "k", 1, "rank", 5)));
  }

  @Test
  void batchesGiveErrorsAndRanks() {
    try (Batches batches = NamedCode.of(Map.of("q", 3, "m", 3, "k", 1)).batches()) {
      ByteBuffer errors = ByteBuffer.allocate(3);
      batches.errors(
          ByteBuffer.wrap(new byte[] {0, 3, 9}), ByteBuffer.wrap(new byte[] {1}), errors);
      assertArrayEquals(new byte[] {2, 0, 0}, errors.array());
      assertArrayEquals(new int[] {1}, batches.ranks(3, errors));
    }
  }

  @Test
  void shardsAddUpToTheWholeSimulation() throws InterruptedException {
    var settings =
        new HashMap<String, Object>(Map.of("m", 8, "k", 4, "rank", "2..3", "words", 2e4));
    Simulator whole = Simulator.of(settings);
    var shards = new Shards();
    for (String shard : List.of("0/2", "1/2")) {
      settings.put("shard", shard);
      shards.add(Simulator.of(settings).run().rows());
    }
    assertEquals(whole.run().rows(), shards.merge().rows());
    assertEquals(List.of(40_000L, 40_000L), List.of(whole.work(), whole.done()));
  }
}
