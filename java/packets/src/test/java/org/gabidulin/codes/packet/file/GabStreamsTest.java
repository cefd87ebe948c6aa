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
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GabStreamsTest {
  private final Random random = new Random(1);

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static PacketFormat format(int payload) {
    return new PacketFormat(Mixing.GF256_11D, 16, 12, payload);
  }

  private byte[] protect(byte[] file, int payload) throws IOException {
    var packets = new ByteArrayOutputStream();
    var options = PacketOptions.defaults().withSeed(random.nextLong());
    try (var out = new GabOutputStream(packets, file.length, format(payload), options, 512)) {
      out.write(file);
    }
    return packets.toByteArray();
  }

  private static byte[] recover(byte[] packets) throws IOException {
    return new GabInputStream(new ByteArrayInputStream(packets)).readAllBytes();
  }

  private static byte[] zeroed(byte[] bytes, int at, int length) {
    byte[] copy = bytes.clone();
    Arrays.fill(copy, at, Math.min(copy.length, at + length), (byte) 0);
    return copy;
  }

  private static byte[] cut(byte[] bytes, int at, int length) {
    int end = Math.min(bytes.length, at + length);
    return join(Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, end, bytes.length));
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  @Test
  void singleBytesGoInAndComeOutAndTheReportWaitsForTheEnd() throws IOException {
    var packets = new ByteArrayOutputStream();
    var out = new GabOutputStream(packets, -1);
    out.write(200);
    out.finish();
    out.close();
    assertThrows(IOException.class, () -> out.write(1));
    var in = new GabInputStream(new ByteArrayInputStream(packets.toByteArray()));
    assertThrows(IllegalStateException.class, in::report);
    assertEquals(List.of(200, -1, -1), List.of(in.read(), in.read(), in.read()));
    assertEquals(new FileReport(1, 1, 0, new Repairs(0, 0, 0), Optional.empty()), in.report());
  }

  @Test
  void theBytesBeforeALossAreFollowedByAnExceptionOnEveryRead() throws IOException {
    byte[] file = bytes(40_000);
    var packets = new ByteArrayOutputStream();
    new GabOutputStream(packets, -1, PacketFormat.standard(), PacketOptions.defaults(), 1)
        .write(file);
    var in = new GabInputStream(new ByteArrayInputStream(packets.toByteArray()));
    assertArrayEquals(Arrays.copyOf(file, 30_000), in.readNBytes(30_000));
    assertThrows(LostFileException.class, in::readAllBytes);
    assertThrows(LostFileException.class, in::read);
    assertTrue(in.report().failure().orElseThrow().contains("end mark is missing"));
  }

  /** A generation of 17-byte payloads holds 196 bytes, and one of 60,010 about 720 KB. */
  @ParameterizedTest
  @CsvSource({
    "17,100312,100312,512",
    "17,100313,100313,257 256",
    "17,200800,200800,342 342 341",
    "17,100313,-1,257 256",
    "17,200800,-1,342 342 341",
    "17,401500,-1,512 512 342 342 341",
    "60000,25000000,25000000,18 17"
  })
  void groupsAreNearEqualWhetherOrNotTheLengthIsKnown(
      int payload, int length, long stated, String expected) throws IOException {
    List<String> groups = new ArrayList<>();
    var packets =
        new ByteArrayOutputStream() {
          private int flushed;

          @Override
          public void flush() {
            if (count > flushed) {
              groups.add(Integer.toString((count - flushed) / 16 / format(payload).packetSize()));
            }
            flushed = count;
          }
        };
    byte[] file = bytes(length);
    try (var out =
        new GabOutputStream(packets, stated, format(payload), PacketOptions.defaults(), 512)) {
      out.write(file);
    }
    assertEquals(expected, String.join(" ", groups));
    assertArrayEquals(file, recover(packets.toByteArray()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10_000, 16_884, 16_885, 16_924, 40_000})
  void aSmallFileSurvivesASectorZeroedOrCutOutAnywhere(int length) throws IOException {
    byte[] file = bytes(length);
    byte[] packets = protect(file, 1411);
    for (int at = 0; at < packets.length; at += length <= 10_000 ? 1024 : 4096) {
      assertArrayEquals(file, recover(zeroed(packets, at, 4096)), "zeroed at " + at);
      assertArrayEquals(file, recover(cut(packets, at, 4096)), "cut at " + at);
    }
  }

  @Test
  void aLargeFileSurvivesAMebibyteGoneAndStrayFlips() throws IOException {
    byte[] file = bytes(20_000_000);
    byte[] packets = protect(file, 1411);
    assertArrayEquals(file, recover(cut(packets, 0, 1 << 20)));
    assertArrayEquals(file, recover(zeroed(packets, packets.length - (1 << 20), 1 << 20)));
    for (int flip = 0; flip < packets.length * 8L / 1_000_000; flip++) {
      packets[random.nextInt(packets.length)] ^= (byte) (1 << random.nextInt(8));
    }
    assertArrayEquals(file, recover(packets));
  }

  @ParameterizedTest
  @CsvSource({"17,1411", "1411,1411", "6000,1411", "170,6000"})
  void packetsInTheFileAreDataWhereverTheDamageIs(int inner, int outer) throws IOException {
    byte[] file = join(bytes(512), protect(bytes(1000), inner));
    byte[] packets = protect(file, outer);
    for (int trial = 0; trial < 30; trial++) {
      int at = trial < 3 ? 0 : random.nextInt(packets.length);
      int length = 1 + random.nextInt(4096);
      assertArrayEquals(file, recover(zeroed(packets, at, length)), length + " zeroed at " + at);
      assertArrayEquals(file, recover(cut(packets, at, length)), length + " cut at " + at);
    }
  }

  @Test
  void noStartOfAFileGivesTheFileInsideIt() throws IOException {
    byte[] packets = protect(join(bytes(512), protect(bytes(69), 17)), 6000);
    for (int length = 25; length < 13_000; length += 97) {
      byte[] start = Arrays.copyOf(packets, length);
      assertThrows(LostFileException.class, () -> recover(start), "length " + length);
    }
  }

  @Test
  void aSmallFileBesideOneWithLargerPacketsIsNotTakenForItsData() throws IOException {
    byte[] small = protect(bytes(69), 17);
    byte[] large = protect(bytes(69), 6000);
    for (byte[] input :
        List.of(
            join(small, large),
            join(large, small),
            join(zeroed(small, 0, 1), large),
            join(small, zeroed(large, 0, 1)))) {
      Exception lost = assertThrows(LostFileException.class, () -> recover(input));
      assertTrue(lost.getMessage().contains("more than one stream"), lost.getMessage());
    }
  }

  @Test
  void theLastGroupOfAFileOfUnknownLengthIsAsStrongAsTheOthers() throws IOException {
    byte[] file = bytes(8_665_188);
    var sink = new ByteArrayOutputStream();
    try (var out = new GabOutputStream(sink, -1)) {
      out.write(file);
    }
    assertArrayEquals(
        file, recover(zeroed(sink.toByteArray(), sink.size() - 1_400_000, 1_400_000)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300_000, 1_000_001})
  void aFileOfAnotherLengthThanWasStatedIsNotSealed(int written) throws IOException {
    var sink = new ByteArrayOutputStream();
    var out = new GabOutputStream(sink, 1_000_000);
    out.write(bytes(written));
    assertTrue(assertThrows(IOException.class, out::close).getMessage().contains("not sealed"));
    assertThrows(LostFileException.class, () -> recover(sink.toByteArray()));
  }

  @Test
  void aPushPassesEveryByteOnAndWeakensNothing() throws IOException {
    byte[] file = bytes(1_000_000);
    var sink = new ByteArrayOutputStream();
    try (var out = new GabOutputStream(sink, -1)) {
      out.write(file, 0, 999_000);
      out.push();
      var early = new GabInputStream(new ByteArrayInputStream(sink.toByteArray()));
      assertArrayEquals(Arrays.copyOf(file, 999_000), early.readNBytes(999_000));
      out.write(file, 999_000, 1000);
    }
    for (int at : new int[] {0, sink.size() / 2 - 170_000, sink.size() - 340_000}) {
      assertArrayEquals(file, recover(zeroed(sink.toByteArray(), at, 340_000)));
    }
  }
}
