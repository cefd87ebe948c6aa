package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.channel.Channel;
import org.gabidulin.codes.packet.channel.Traffic;
import org.gabidulin.codes.packet.rows.RowEngines;
import org.gabidulin.codes.packet.rows.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NativeRowEnginesTest {
  private static final PacketOptions JAVA = PacketOptions.defaults().withSeed(1).withEngine("java");

  static List<String> nativeEngines() {
    return PacketOptions.engines().subList(0, PacketOptions.engines().size() - 1);
  }

  @Test
  void theNativePathsComeBeforeTheFallback() {
    List<String> engines = PacketOptions.engines();
    assertEquals(List.of("portable", "java"), engines.subList(engines.size() - 2, engines.size()));
  }

  @ParameterizedTest
  @MethodSource("nativeEngines")
  void agreesWithTheJavaEngineWithinTheBoundAndBeyond(String engine) {
    SplittableRandom random = new SplittableRandom(1);
    GenerationDecoder expected = new GenerationDecoder(JAVA);
    GenerationDecoder actual = new GenerationDecoder(JAVA.withEngine(engine));
    int delivered = 0;
    for (int trial = 0; trial < 100; trial++) {
      Mixing mixing = List.of(Mixing.values()).get(trial % 3);
      int n = 1 + random.nextInt(mixing == Mixing.GF2 ? 64 : 32);
      int payload = List.of(1, 69, 300, 1399).get(random.nextInt(n > 17 ? 3 : 4));
      PacketFormat format =
          new PacketFormat(mixing, n, Math.max(1, n - random.nextInt(6)), payload);
      ByteBuffer data = ByteBuffer.allocate(format.capacity());
      random.nextBytes(data.array());
      EncodedGeneration model = new PacketEncoder(format, JAVA).encode(data.duplicate(), true);
      EncodedGeneration fast =
          new PacketEncoder(format, JAVA.withEngine(engine)).encode(data, true);
      List<byte[]> sent = new ArrayList<>();
      for (int i = 0; i < n + 1; i++) {
        sent.add(fast.next());
        assertArrayEquals(model.next(), sent.get(i));
      }
      expected.open(model.header());
      actual.open(model.header());
      for (byte[] packet :
          new Channel(true, random.nextInt(4), random.nextInt(4)).transmit(format, sent, random)) {
        assertEquals(
            expected.accept(ByteBuffer.wrap(packet)), actual.accept(ByteBuffer.wrap(packet)));
      }
      assertEquals(expected.close(), actual.close());
      delivered += actual.close() instanceof Outcome.Delivered ? 1 : 0;
    }
    assertTrue(delivered > 20 && delivered < 80, "the trials fall on both sides: " + delivered);
  }

  @Test
  void twoModuliOnManyThreadsDoNotDisturbEachOther() {
    assertTrue(
        IntStream.range(0, 16)
            .parallel()
            .mapToObj(
                i -> PacketFormat.of(i % 2 == 0 ? Mixing.GF256_11D : Mixing.GF256_11B, 16, 12))
            .allMatch(
                format -> new Traffic(format, PacketOptions.defaults(), 2, 1).decodesRightly()));
  }

  @Test
  void rowsOutsideTheWorkspaceAreRefusedInJava() {
    var workspace = new org.gabidulin.codes.packet.rows.Workspace(RowEngines.usable().get(0));
    Rows rows = workspace.zeros(2, 32);
    for (Rows outside :
        List.of(rows.from(1), new Rows(rows.at(), -32), new Rows(rows.at(), Integer.MAX_VALUE))) {
      assertThrows(
          IndexOutOfBoundsException.class, () -> workspace.multiply(outside, rows, rows, 2, 2, 32));
      assertThrows(
          IndexOutOfBoundsException.class, () -> workspace.multiply(rows, outside, rows, 2, 2, 32));
      assertThrows(
          IndexOutOfBoundsException.class, () -> workspace.multiply(rows, rows, outside, 2, 2, 32));
      assertThrows(
          IndexOutOfBoundsException.class, () -> workspace.reduce(outside.from(9), 2, 2, 32));
    }
  }
}
