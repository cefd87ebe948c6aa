package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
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
      for (ByteBuffer packet : relayed(sent, random.nextInt(4), random.nextInt(4), random)) {
        assertEquals(expected.accept(packet), actual.accept(packet));
      }
      assertEquals(expected.close(), actual.close());
      delivered += actual.close() instanceof Outcome.Delivered ? 1 : 0;
    }
    assertTrue(delivered > 20 && delivered < 80, "the trials fall on both sides: " + delivered);
  }

  @ParameterizedTest
  @MethodSource("nativeEngines")
  void reducesElementsAsTheJavaEngineDoes(String engine) {
    for (int seed = 0; seed < 60; seed++) {
      assertEquals(reducedElements("java", seed), reducedElements(engine, seed), "seed " + seed);
    }
  }

  /** The pivots and entries of a random matrix, which has zeros and repeated rows. */
  private static List<String> reducedElements(String engine, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int m = List.of(17, 51, 85).get(seed % 3);
    int size = Workspace.padded(m);
    int count = 1 + random.nextInt(7);
    int width = 1 + random.nextInt(6);
    Workspace workspace =
        new Workspace(RowEngines.usable().get(PacketOptions.engines().indexOf(engine)));
    workspace.begin(ByteField.of(seed % 2 == 0 ? 0x11D : 0x11B));
    Rows rows = workspace.allocate(count, width * size);
    byte[] row = new byte[width * size];
    for (int i = 0; i < count; i++) {
      if (random.nextInt(4) > 0) {
        random.nextBytes(row);
        int zeros = random.nextInt(width) * size;
        Arrays.fill(row, zeros, zeros + m - random.nextInt(2), (byte) 0);
      }
      workspace.put(rows.at(i), row, 0, row.length);
    }
    int[] pivots = workspace.reduceElements(rows, count, 1 + random.nextInt(width), width, m);
    List<String> result = new ArrayList<>(List.of(Arrays.toString(pivots)));
    byte[] element = new byte[m];
    for (int i = 0; i < count * width; i++) {
      workspace.get(rows.at(i / width) + i % width * size, element, 0, m);
      result.add(Arrays.toString(element));
    }
    return result;
  }

  /** What a relay forwards, when it gets all but some packets, and some with a noisy end. */
  private static List<ByteBuffer> relayed(
      List<byte[]> sent, int lose, int spoil, SplittableRandom random) {
    List<ByteBuffer> forwarded = new ArrayList<>();
    Recoder relay = new Recoder(JAVA, forwarded::add);
    for (int i = lose; i < sent.size(); i++) {
      byte[] packet = sent.get(i).clone();
      for (int at = packet.length / 2 + 20; i < lose + spoil && at < packet.length; at++) {
        packet[at] = (byte) random.nextInt();
      }
      relay.accept(ByteBuffer.wrap(packet));
    }
    return forwarded;
  }

  private static boolean survivesDamage(PacketFormat format) {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer data = ByteBuffer.allocate(format.capacity());
    random.nextBytes(data.array());
    EncodedGeneration generation = new PacketEncoder(format).encode(data.duplicate(), true);
    GenerationDecoder decoder = new GenerationDecoder(PacketOptions.defaults());
    decoder.open(generation.header());
    relayed(Stream.generate(generation::next).limit(16).toList(), 2, 1, random)
        .forEach(decoder::accept);
    return decoder.close() instanceof Outcome.Delivered delivered && delivered.data().equals(data);
  }

  @Test
  void theEnumsChooseTheFastestPathThatTheyAllow() {
    List<String> names = PacketOptions.engines();
    assertEquals(names.get(0), JAVA.withEngine(Engine.AUTO).engineName());
    assertEquals("java", PacketOptions.defaults().withEngine(Engine.JAVA).engineName());
    assertEquals("portable", JAVA.withEngine(Engine.AUTO, InstructionSet.PORTABLE).engineName());
    assertEquals(
        names.contains("avx2"),
        JAVA.withEngine(Engine.AUTO, InstructionSet.AVX2).engineName().startsWith("avx2"));
    assertThrows(IllegalArgumentException.class, () -> JAVA.withEngine(Engine.CLMUL));
    assertThrows(
        IllegalArgumentException.class,
        () -> JAVA.withEngine(Engine.GFNI, InstructionSet.PORTABLE));
  }

  @Test
  void aRowCannotBeWrittenUntilTheStepsThatUseItHaveRun() {
    Workspace workspace = new Workspace(RowEngines.usable().get(0));
    Rows rows = workspace.zeros(4, 32);
    workspace.multiply(rows, rows.from(1), rows.from(2), 1, 1, 32);
    assertThrows(AssertionError.class, () -> workspace.put(rows.at(0) + 31, 1));
    assertThrows(AssertionError.class, () -> workspace.put(rows.at(1), new byte[1], 0, 1));
    assertThrows(AssertionError.class, () -> workspace.clear(rows.at(2), 8));
    workspace.put(rows.at(3), 7);
    assertEquals(7, workspace.get(rows.at(3)));
    workspace.put(rows.at(0), 9);
    assertEquals(9, workspace.get(rows.at(0)));
  }

  @Test
  void twoModuliOnManyThreadsDoNotDisturbEachOther() {
    assertTrue(
        IntStream.range(0, 16)
            .parallel()
            .mapToObj(
                i -> PacketFormat.of(i % 2 == 0 ? Mixing.GF256_11D : Mixing.GF256_11B, 16, 12))
            .allMatch(NativeRowEnginesTest::survivesDamage));
  }

  @Test
  void rowsOutsideTheWorkspaceAreRefusedInJava() {
    var workspace = new Workspace(RowEngines.usable().get(0));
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
