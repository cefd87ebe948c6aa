package org.gabidulin.codes.packet.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongPredicate;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unreadable sectors, packets in the wrong place, and what is left after a loss. */
class StoredFilesTest {
  private static final int TRIALS = Integer.getInteger("gabidulin.trials", 150);
  private static final PacketFormat SMALL = new PacketFormat(Mixing.GF256_11D, 16, 12, 68);
  private static final PacketFormat STANDARD = PacketFormat.standard();
  private static final PacketOptions OPTIONS = PacketOptions.defaults().withSalvage(true);

  private final Random random = new Random(1);

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Pushes after each of some offsets. */
  private byte[] protect(byte[] file, PacketFormat format, int interleave, int... pushes)
      throws IOException {
    var sink = new ByteArrayOutputStream();
    try (var out =
        new GabOutputStream(sink, -1, format, OPTIONS.withSeed(random.nextLong()), interleave)) {
      int done = 0;
      for (int push : pushes) {
        out.write(file, done, push - done);
        out.push();
        done = push;
      }
      out.write(file, done, file.length - done);
    }
    return sink.toByteArray();
  }

  private static GabInputStream open(Disk disk) throws IOException {
    return new GabInputStream(disk, OPTIONS, OptionalLong.empty());
  }

  private static boolean comesBack(byte[] file, byte[] packets) throws IOException {
    try {
      assertArrayEquals(file, open(new Disk(packets)).readAllBytes());
      return true;
    } catch (LostFileException lost) {
      return false;
    }
  }

  /** Puts other bytes in place of a stretch. */
  private static byte[] splice(byte[] bytes, int at, int length, byte[] other) {
    int end = Math.min(bytes.length, at + length);
    return ByteBuffer.allocate(bytes.length - (end - at) + other.length)
        .put(bytes, 0, at)
        .put(other)
        .put(bytes, end, bytes.length - end)
        .array();
  }

  private static List<byte[]> split(byte[] packets, PacketFormat format) {
    var all = new ArrayList<byte[]>();
    for (int at = 0; at < packets.length; at += format.packetSize()) {
      all.add(Arrays.copyOfRange(packets, at, at + format.packetSize()));
    }
    return all;
  }

  private static byte[] join(List<byte[]> parts) {
    var all = new ByteArrayOutputStream();
    parts.forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] without(byte[] packets, PacketFormat format, LongPredicate lost) {
    List<byte[]> all = split(packets, format);
    all.removeIf(
        packet -> lost.test(PacketHeader.read(ByteBuffer.wrap(packet)).orElseThrow().generation()));
    return join(all);
  }

  @Test
  void misplacedStretchesDoNoMoreHarmThanZeros() throws IOException {
    int survivors = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      // The last generation is full, since zeros written over its padding would be no damage.
      byte[] file = bytes((1 + random.nextInt(40)) * SMALL.capacity() - 40);
      int interleave = 1 + random.nextInt(20);
      byte[] misplaced = protect(file, SMALL, interleave);
      byte[] zeroed = misplaced;
      int group = Math.min(misplaced.length, 16 * interleave * SMALL.packetSize());
      for (int change = 1 + random.nextInt(4); change > 0; change--) {
        int length = 1 + random.nextInt(group / 5);
        int from = random.nextInt(zeroed.length - length);
        int to = random.nextInt(zeroed.length - length);
        // A shift by whole packets makes halves of two look like one.
        to =
            random.nextBoolean()
                ? to
                : Math.max(0, to - Math.floorMod(to - from, SMALL.packetSize()));
        byte[] stretch = Arrays.copyOfRange(misplaced, from, from + length);
        int kind = random.nextInt(5);
        if (kind <= 1) { // Cut out, or moved.
          misplaced = splice(misplaced, from, length, new byte[0]);
          zeroed = splice(zeroed, from, length, new byte[0]);
        }
        if (kind >= 1) { // Moved, repeated, written over other bytes, or zeroed.
          int covered = kind >= 3 ? length : 0;
          misplaced = splice(misplaced, to, covered, kind == 4 ? new byte[length] : stretch);
          zeroed = splice(zeroed, to, covered, new byte[length]);
        }
      }
      boolean withZeros = comesBack(file, zeroed);
      assertTrue(comesBack(file, misplaced) || !withZeros, "trial " + trial);
      survivors += withZeros ? 1 : 0;
    }
    assertTrue(survivors > TRIALS / 2 && survivors < TRIALS, survivors + " survived");
  }

  /** The file has more generations than a receiver holds. */
  @Test
  void packetsMayLieInAnyOrder() throws IOException {
    PacketFormat tiny = new PacketFormat(Mixing.GF256_11D, 3, 2, 34);
    byte[] file = bytes(40_000 * tiny.capacity());
    List<byte[]> packets = split(protect(file, tiny, 512), tiny);
    Collections.rotate(packets, packets.size() / 2);
    assertTrue(comesBack(file, join(packets)), "halves swapped");
    Collections.reverse(packets);
    assertTrue(comesBack(file, join(packets)), "backwards");
    Collections.shuffle(packets, random);
    assertTrue(comesBack(file, join(packets)), "shuffled");
  }

  @Test
  void anIndexThatOverflowsScansAgainAndMissesNothing() throws IOException {
    List<byte[]> packets = split(protect(bytes(100 * SMALL.capacity() - 40), SMALL, 7), SMALL);
    packets.addAll(Collections.nCopies(20, packets.get(500)));
    Collections.shuffle(packets, random);
    var index = new PacketIndex(new Sectors(new Disk(join(packets))), OptionalLong.empty(), 3, 64);
    for (int generation = 3; generation < 100; generation++) {
      List<ByteBuffer> found = index.nextGeneration();
      assertEquals(16, found.size());
      assertEquals(generation, PacketHeader.read(found.get(0)).orElseThrow().generation());
    }
    assertEquals(List.of(), index.nextGeneration());
  }

  @Test
  void theEndOfALargeFileMayLieOverItsStart() throws IOException {
    byte[] file = bytes(30_000_000);
    byte[] packets = protect(file, STANDARD, 512);
    System.arraycopy(packets, packets.length - (1 << 20), packets, 0, 768 << 10);
    assertTrue(comesBack(file, packets));
  }

  @Test
  void twoCopiesWithDifferentHolesMayBeJoined() throws IOException {
    byte[] file = bytes(100_000);
    byte[] first = protect(file, STANDARD, 512);
    byte[] second = first.clone();
    for (int at = 0; at + 512 < first.length; at += 512) {
      // Small holes spoil the middle of many packets, but never the same packet in both.
      boolean early = at < first.length / 2;
      if (Math.abs(at - first.length / 2) > 4096 && random.nextInt(3) == 0) {
        Arrays.fill(early ? first : second, at, at + 512, (byte) 0);
      }
    }
    assertEquals(List.of(false, false), List.of(comesBack(file, first), comesBack(file, second)));
    assertTrue(comesBack(file, join(List.of(first, second))));
  }

  @Test
  void aBlockOfAnotherFileIsDamageButAnotherWholeFileIsNot() throws IOException {
    byte[] file = bytes(1_000_000);
    byte[] packets = protect(file, STANDARD, 512);
    byte[] other = protect(bytes(1_000_000), STANDARD, 512);
    System.arraycopy(other, 500_000, packets, 0, 1 << 17);
    assertTrue(comesBack(file, packets));
    byte[] two = join(List.of(packets, protect(bytes(9), STANDARD, 512)));
    assertTrue(
        assertThrows(LostFileException.class, open(new Disk(two))::readAllBytes)
            .getMessage()
            .contains("--stream"));
  }

  @Test
  void anUnreadableSectorCountsAsZerosAndIsNamed() throws IOException {
    byte[] file = bytes(100_000);
    byte[] packets = protect(file, STANDARD, 512);
    GabInputStream in = open(new Disk(packets, 8192, 12_800));
    assertArrayEquals(file, in.readAllBytes());
    assertEquals(List.of(new ByteRange(8192, 16_384)), in.unreadable());
    GabInputStream dead = open(new Disk(packets, 0, packets.length));
    assertEquals("Input/output error", assertThrows(IOException.class, dead::read).getMessage());
  }

  @Test
  void aPartialFileHasEveryGenerationThatCameBack() throws IOException {
    int size = STANDARD.capacity();
    byte[] file = bytes(55 * size + 100);
    byte[] packets = protect(file, STANDARD, 512);
    var out = new ByteArrayOutputStream();
    var in =
        new GabInputStream(
            new ByteArrayInputStream(without(packets, STANDARD, g -> g == 0 || g == 7 || g == 9)));
    assertEquals(
        List.of(
            new ByteRange(0, size),
            new ByteRange(7L * size, 8L * size),
            new ByteRange(9L * size, 10L * size)),
        in.transferPartial(out));
    assertEquals(file.length, out.size());
    assertEquals(3, in.report().generationsLost());
    assertEquals(
        List.of(new ByteRange(7L * size, 8L * size), new ByteRange(50L * size, Long.MAX_VALUE)),
        open(new Disk(without(packets, STANDARD, g -> g == 7 || g >= 50))).transferPartial(out));
    assertEquals(List.of(), open(new Disk(packets)).transferPartial(out));
  }

  /** With a payload of 17 bytes and k = 1, the seal itself spans generations. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aPartialFileNeverHasAWrongByte(int k) throws IOException {
    PacketFormat format = new PacketFormat(Mixing.GF256_11D, k + 1, k, 17);
    long right = 0;
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      byte[] file = bytes(1 + random.nextInt(15 * format.capacity()));
      int[] pushes = random.ints(random.nextInt(3), 0, file.length).sorted().toArray();
      long lost = random.longs(3).reduce(-1, (a, b) -> a & b);
      byte[] packets = without(protect(file, format, 4, pushes), format, g -> (lost >> g & 1) != 0);
      if (packets.length == 0) {
        continue;
      }
      var out = new ByteArrayOutputStream();
      byte[] expected = file.clone();
      try {
        for (ByteRange range : open(new Disk(packets)).transferPartial(out)) {
          expected =
              range.to() == Long.MAX_VALUE
                  ? Arrays.copyOf(expected, Math.min(file.length, (int) range.from()))
                  : splice(
                      expected,
                      (int) range.from(),
                      (int) (range.to() - range.from()),
                      new byte[(int) (range.to() - range.from())]);
        }
      } catch (LostFileException nothingLeft) {
        expected = new byte[0];
      }
      assertArrayEquals(expected, out.toByteArray(), "trial " + trial);
      right += out.size();
    }
    assertTrue(right > 4L * TRIALS * format.capacity(), right + " bytes");
  }
}
