package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.gabidulin.codes.packet.file.GabInputStream;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.gabidulin.codes.packet.file.LostFileException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sweeps behind docs/files.md. {@code scripts/packets-large.sh survival} runs them. */
@Tag("slow")
class SurvivalTest {
  private static final int SECTOR = 4096;

  private final Random random = new Random(1);
  private byte[] file = {};
  private byte[] packets = {};

  private void protect(int length) throws IOException {
    file = FileCommandsTest.bytes(length);
    var sink = new ByteArrayOutputStream();
    try (var out = new GabOutputStream(sink, length)) {
      out.write(file);
    }
    packets = sink.toByteArray();
  }

  /** Returns 1 if the file comes back, and 0 if it is reported lost. Wrong bytes fail the test. */
  private int survivors(byte[] damaged) throws IOException {
    try (var in = new GabInputStream(new ByteArrayInputStream(damaged))) {
      assertArrayEquals(file, in.readAllBytes());
      return 1;
    } catch (LostFileException lost) {
      return 0;
    }
  }

  private static byte[] zero(byte[] bytes, int at, int length) {
    Arrays.fill(bytes, at, Math.min(bytes.length, at + length), (byte) 0);
    return bytes;
  }

  private byte[] cutOut(int at, int length) {
    int rest = packets.length - at - length;
    return ByteBuffer.allocate(at + rest)
        .put(packets, 0, at)
        .put(packets, at + length, rest)
        .array();
  }

  @Test
  void smallFilesSurviveEveryAlignedSector() throws IOException {
    int trials = 0;
    for (int length = 0; length <= 70_000; length += 100) {
      protect(length);
      for (int at = 0; at < packets.length; at += SECTOR, trials++) {
        assertEquals(1, survivors(zero(packets.clone(), at, SECTOR)), length + " bytes, at " + at);
      }
    }
    assertEquals(10_679, trials);
  }

  /** The places are evenly spaced, from the very start to the very end. */
  @ParameterizedTest
  @CsvSource({
    "0,4096,2000",
    "10000,4096,19137",
    "100000,33000,1000",
    "1000000,340000,200",
    "20000000,1048576,150",
    "20000000,2280000,30"
  })
  void aStretchMayBeZeroedOrCutOutAnywhere(int length, int stretch, int places) throws IOException {
    protect(length);
    for (long place = 0; place < places; place++) {
      int at = (int) (place * (packets.length - stretch) / (places - 1));
      assertEquals(1, survivors(zero(packets.clone(), at, stretch)), "zeroed at " + at);
      assertEquals(1, survivors(cutOut(at, stretch)), "cut out at " + at);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "flips,220,100,100",
    "flips,2200,20,8",
    "sectors,10,30,30",
    "sectors,100,30,30",
    "sectors,300,30,9"
  })
  void scatteredDamageToTwentyMegabytesNeverGivesWrongBytes(
      String kind, int count, int trials, int expected) throws IOException {
    protect(20_000_000);
    int survived = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] damaged = packets.clone();
      for (int i = 0; i < count; i++) {
        int at = random.nextInt(damaged.length);
        if (kind.equals("flips")) {
          damaged[at] ^= (byte) (1 << random.nextInt(8));
        } else {
          zero(damaged, at - at % SECTOR, SECTOR);
        }
      }
      survived += survivors(damaged);
    }
    assertEquals(expected, survived);
  }
}
