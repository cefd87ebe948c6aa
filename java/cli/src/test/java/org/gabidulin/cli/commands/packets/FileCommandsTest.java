package org.gabidulin.cli.commands.packets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
  private static final PacketFormat FORMAT = PacketFormat.standard();
  private static final int PACKET = FORMAT.packetSize();
  private static final int GENERATION = 16 * PACKET;

  @TempDir Path folder;

  /** Four generations. */
  private final byte[] file = bytes(60_000);

  private final byte[] packets = pipe(file, "protect --seed 1 --interleave 1");

  static byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  private static byte[] pipe(byte[] input, String... commands) {
    byte[] bytes = input;
    for (String command : commands) {
      Run run = Run.of(bytes, command);
      assertEquals(0, run.status(), run.err());
      bytes = run.bytes();
    }
    return bytes;
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private byte[] part(int from, int to) {
    return Arrays.copyOfRange(packets, from, Math.min(to, packets.length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protect", "channel --inject 6", "recover"})
  void anOutputThatIsTheInputIsRefusedAndKept(String command) throws IOException {
    Path only = Files.write(folder.resolve("only"), packets);
    Run.of("", command, only, only).isRefused("is the input too");
    assertArrayEquals(packets, Files.readAllBytes(only));
  }

  private static PacketHeader headerOf(byte[] packets) {
    return PacketHeader.read(ByteBuffer.wrap(packets)).orElseThrow();
  }

  private void assertLost(byte[] input, String flags, String message) throws IOException {
    Run run = Run.of(input, "recover" + flags + " -", folder.resolve("out"));
    assertEquals(1, run.status(), run.err());
    assertTrue(run.err().contains(message), run.err());
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 69, 100_000})
  void aFileComesBackThroughEachChannelOverEachField(int length) {
    for (String field : List.of("--q 2", "--q 256", "--modulus 0x11B")) {
      byte[] sent = pipe(bytes(length), "protect " + field);
      for (String damage : List.of("--lose 4", "--inject 2", "--lose 2 --inject 1", "--inject 3")) {
        assertArrayEquals(bytes(length), pipe(sent, "channel --mix --seed 1 " + damage, "recover"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"--n 2 --k 1 --payload 1,9", "--n 5 --k 4 --payload 1,60"})
  void theSealMayFallAnywhereInAGeneration(String shape, int capacity) {
    for (int length = 0; length <= capacity + 1; length++) {
      assertArrayEquals(bytes(length), pipe(bytes(length), "protect " + shape, "recover"));
    }
  }

  @Test
  void theLargestGenerationsWork() {
    assertArrayEquals(
        file, pipe(file, "protect --q 2 --n 64", "channel --mix --lose 6 --inject 5", "recover"));
    assertArrayEquals(
        file, pipe(file, "protect --n 32 --payload 65000", "channel --mix --inject 4", "recover"));
  }

  @Test
  void aFileLongerThanTheWindowStreams() {
    byte[] longer = bytes(300_000);
    assertArrayEquals(
        longer, pipe(longer, "protect --payload 17", "channel --mix --lose 1", "recover"));
  }

  @Test
  void namedFilesWorkAndTheReportCountsTheRepairs() throws IOException {
    Path damaged = Files.write(folder.resolve("in"), pipe(packets, "channel --mix --inject 2"));
    assertEquals(
        "{\"status\":\"recovered\",\"bytes\":60000,\"generationsDelivered\":4,\"generationsLost\":0,"
            + "\"dimensionsLost\":8,\"dimensionsForged\":8,\"packetsDropped\":0}\n",
        Run.of("", "recover --format json", damaged, folder.resolve("out")).succeeds());
    assertArrayEquals(file, Files.readAllBytes(folder.resolve("out")));
  }

  @Test
  void lostGenerationsAreNamedAndLeaveNoFile() throws IOException {
    assertLost(pipe(packets, "channel --mix --inject 6"), "", "lost generations: 0-3 and any");
    assertLost(part(0, 3 * GENERATION), "", "lost generations: 3 and any that follow");
    assertLost(
        join(part(GENERATION, 2 * GENERATION), part(3 * GENERATION, 1 << 30)),
        "",
        "generations: 0, 2\n");
    assertLost(pipe(packets, "channel --lose 4"), " --margin 1", "lost generations: 0-3");
  }

  @Test
  void twoGenerationsRenumberedAsEachOtherAreLost() throws IOException {
    ByteBuffer swapped = ByteBuffer.wrap(packets.clone());
    for (int at = GENERATION; at < 2 * GENERATION; at += PACKET) {
      swapped.put(at, packets, at + GENERATION, PacketHeader.SIZE);
      swapped.put(at + GENERATION, packets, at, PacketHeader.SIZE);
    }
    assertLost(swapped.array(), "", "lost generations: 1-2\n");
  }

  @Test
  void aRestartedSenderIsAnErrorUntilAStreamIsChosen() throws IOException {
    byte[] again = pipe(bytes(69), "protect");
    String id = HexFormat.of().toHexDigits(headerOf(again).stream());
    assertLost(join(part(0, 2 * GENERATION), again), "", "--stream " + id);
    assertLost(join(again, packets), "", "more than one stream");
    assertArrayEquals(bytes(69), pipe(join(packets, again), "recover --stream " + id));
  }

  @Test
  void aWholeSubstitutedGenerationFailsTheHash() throws IOException {
    PacketEncoder forger = new PacketEncoder(FORMAT, PacketOptions.defaults().withSeed(1));
    EncodedGeneration forged = forger.encode(ByteBuffer.allocate(FORMAT.capacity()), false);
    byte[] first = join(Stream.generate(forged::next).limit(16).toArray(byte[][]::new));
    assertLost(join(first, part(GENERATION, 1 << 30)), "", "SHA-256");
    assertLost(join(first, part(GENERATION, 1 << 30)), " --partial", "SHA-256");
  }

  /** With three more packets of the generation gone, a second casualty would be fatal. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void damageToAHeaderOrALengthCostsOnePacket(int victim) {
    byte[] before = part(3 * PACKET, (3 + victim) * PACKET);
    byte[] packet = part((3 + victim) * PACKET, (4 + victim) * PACKET);
    byte[] after = part((4 + victim) * PACKET, 1 << 30);
    for (int at = 0; at < PacketHeader.SIZE; at++) {
      byte[] damaged = packet.clone();
      damaged[at] ^= 0x10;
      assertArrayEquals(file, pipe(join(before, damaged, after), "recover"));
    }
    for (int length : new int[] {1, 25, 700, PACKET - 1, PACKET + 9}) {
      assertArrayEquals(file, pipe(join(before, Arrays.copyOf(packet, length), after), "recover"));
    }
    for (int payload : new int[] {17, 60_000, 20 * PACKET - 16}) {
      PacketHeader liar =
          new PacketHeader(new PacketFormat(Mixing.GF256_11D, 16, 12, payload), 5, 0);
      assertArrayEquals(file, pipe(join(before, liar.toBytes(), after), "recover"));
    }
  }

  @Test
  void packetsInsideTheDataAreNotTakenForPackets() {
    byte[] twice = pipe(packets, "protect");
    twice[0] ^= 1;
    twice[20 * PACKET] ^= 1;
    assertArrayEquals(file, pipe(twice, "recover", "recover"));
  }

  /** As tar stores a file: behind a header, and padded. */
  private static byte[] archiveOf(byte[] member) {
    return join(bytes(512), member, new byte[9000]);
  }

  @Test
  void aCutPacketThatHoldsAWholeFileOfPacketsIsALoss() throws IOException {
    byte[] outer = pipe(archiveOf(pipe(bytes(69), "protect")), "protect --payload 60000");
    assertLost(Arrays.copyOf(outer, 50_000), "", "lost generations: 0");
  }

  @Test
  void packetsInAPayloadThatLostItsHeaderAreData() {
    byte[] archive = archiveOf(pipe(bytes(69), "protect"));
    byte[] outer = pipe(archive, "protect --payload 60000");
    outer[0] = 0;
    assertArrayEquals(archive, pipe(outer, "recover"));
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 100, 1452, 15_000})
  void aStreamThatDeliveredNothingIsNamedToo(int length) throws IOException {
    byte[] other = pipe(bytes(69), "protect");
    for (byte[] input : List.of(join(part(0, length), other), join(other, part(0, length)))) {
      for (byte[] stream : List.of(packets, other)) {
        assertLost(input, "", "--stream " + HexFormat.of().toHexDigits(headerOf(stream).stream()));
      }
      String id = HexFormat.of().toHexDigits(headerOf(other).stream());
      assertArrayEquals(bytes(69), pipe(input, "recover --stream " + id));
    }
  }

  private byte[] protectNamed(byte[] bytes, String flags) throws IOException {
    Run run = Run.of("", "protect --seed 1" + flags, Files.write(folder.resolve("in"), bytes));
    run.succeeds();
    return run.bytes();
  }

  @Test
  void aFileOrAPipeIsInterleavedUnlessTheFlagSaysOtherwise() throws IOException {
    byte[] interleaved = protectNamed(file, "");
    assertArrayEquals(
        part(GENERATION, GENERATION + PACKET), Arrays.copyOfRange(interleaved, PACKET, 2 * PACKET));
    assertArrayEquals(packets, protectNamed(file, " --interleave 1"));
    assertArrayEquals(interleaved, pipe(file, "protect --seed 1"));
  }

  @Test
  void theChannelDoesTheSameDamageInEitherOrder() throws IOException {
    byte[] longer = bytes(300_000);
    String damage = "channel --mix --lose 2 --inject 1 --seed 1";
    byte[] damaged = pipe(protectNamed(longer, " --payload 17"), damage);
    assertArrayEquals(
        pipe(longer, "protect --seed 1 --payload 17 --interleave 1", damage), damaged);
    assertArrayEquals(longer, pipe(damaged, "recover"));
  }

  @Test
  void aSmallFileSurvivesAnyBadSector() throws IOException {
    byte[] sent = protectNamed(bytes(10_000), "");
    for (int at = 0; at < sent.length; at += 4096) {
      byte[] damaged = sent.clone();
      Arrays.fill(damaged, at, Math.min(sent.length, at + 4096), (byte) 0);
      assertArrayEquals(bytes(10_000), pipe(damaged, "recover"));
    }
  }

  @Test
  void strayFlipsInThreePacketsOfAGenerationAreRepaired() {
    byte[] damaged = packets.clone();
    for (int at : new int[] {100, PACKET + 100, 2 * PACKET + 101}) {
      damaged[at] ^= 1;
      damaged[GENERATION + at + 83 * (at / PACKET)] ^= 4;
    }
    assertArrayEquals(file, pipe(damaged, "recover"));
  }

  @ParameterizedTest
  @CsvSource({
    "gf256-11d,--n 16 --k 12 --payload 34",
    "gf256-11b,--modulus 0x11B --n 18 --k 15 --payload 51",
    "gf2,--q 2 --n 52 --k 49 --payload 85"
  })
  void theFormatIsThatOfTheGoldenFiles(String name, String shape) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/" + name + ".gab")) {
      byte[] golden = in.readAllBytes();
      byte[] text =
          "Gabidulin codes, version 1.\n"
              .repeat(30)
              .getBytes(java.nio.charset.StandardCharsets.US_ASCII);
      assertArrayEquals(
          text, pipe(golden, "channel --mix --lose 1 --inject 1 --seed 1", "recover"));
      assertArrayEquals(golden, pipe(text, "protect --seed 1 --interleave 1 " + shape));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "protect --n 33,n must be from 1 to 32",
    "protect --k 17,k must be",
    "protect --q 3,q must be 2 or 256",
    "protect --modulus 0x101,0x11D or 0x11B",
    "protect --payload 2147483647,the payload must be",
    "protect --interleave 0,from 1 to 512",
    "protect --interleave 513,from 1 to 512",
    "channel --lose -1,negative",
    "channel --inject 17,cannot exceed",
    "recover --margin -1,the margin must be",
    "recover --stream xyz,hex digits",
    "send,--to",
    "send --to 70000,a port from 1",
    "send --to 70000 --rate 0,--rate takes",
    "send --to 70000 --interleave 65,interleave must",
    "relay --listen 0,--to",
    "receive,--listen",
    "receive --listen 0 --timeout 0,--timeout must"
  })
  void badFlagsAreRefusedWithTheCause(String command, String cause) {
    Run.of(packets, command).isRefused(cause);
  }

  @Test
  void aFileThatHoldsNoPacketsIsBadInput() {
    Run.of(file, "recover").isRefused("no whole packet");
    Run.of("", "recover").isRefused("no whole packet");
    Run.of(file, "channel").isRefused("no whole packet");
  }

  @Test
  void aPartialFileIsKeptAndItsGapsAreNamed() throws IOException {
    Path damaged =
        Files.write(folder.resolve("in"), join(part(0, GENERATION), part(2 * GENERATION, 1 << 30)));
    assertTrue(Run.of("", "recover", damaged).err().contains("--partial"));
    Run run = Run.of("", "recover --partial --format json", damaged, folder.resolve("out"));
    assertEquals(1, run.status());
    assertTrue(run.err().contains("16924-33847"), run.err());
    assertTrue(run.out().contains("\"missing\":[[16924,33848]]"), run.out());
    Arrays.fill(file, 16_924, 33_848, (byte) 0);
    assertArrayEquals(file, Files.readAllBytes(folder.resolve("out")));
  }

  @Test
  void aNamedFileMayHaveItsHalvesSwapped() throws IOException {
    byte[] longer = bytes(400_000);
    byte[] sent = pipe(longer, "protect --payload 17");
    int half = sent.length / 2;
    Path swapped =
        Files.write(
            folder.resolve("in"),
            join(Arrays.copyOfRange(sent, half, sent.length), Arrays.copyOf(sent, half)));
    assertArrayEquals(longer, Run.of("", "recover", swapped).bytes());
  }

  /** The first write of packets comes when a third of the input has been read. */
  @ParameterizedTest
  @ValueSource(ints = {100_000, 300_000})
  void anInputThatChangesWhileItIsReadIsNotSealed(int newLength) throws IOException {
    Path input = Files.write(folder.resolve("in"), bytes(300_000));
    Files.setLastModifiedTime(input, FileTime.fromMillis(0));
    var out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() throws IOException {
            Files.write(input, new byte[newLength]);
          }
        };
    var err = new ByteArrayOutputStream();
    var session =
        new Session(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false);
    assertEquals(2, Main.run(session, "protect", "--interleave=6", input.toString()));
    assertTrue(err.toString(UTF_8).contains("changed while it was read"), err.toString(UTF_8));
    assertEquals(1, Run.of(out.toByteArray(), "recover").status());
  }

  @Test
  @Timeout(60)
  void aPipeThatFallsSilentIsPassedOn() throws IOException {
    var passedOn = new CompletableFuture<byte[]>();
    var out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            passedOn.complete(toByteArray());
          }
        };
    var silent =
        new InputStream() {
          @Override
          public int read() {
            passedOn.join();
            return -1;
          }

          @Override
          public int read(byte[] into, int from, int length) {
            return read();
          }
        };
    var in = new SequenceInputStream(new ByteArrayInputStream(file), silent);
    assertEquals(0, Main.run(new Session(in, out, System.err, false), "protect"));
    assertArrayEquals(file, Run.of(passedOn.join(), "recover").bytes());
    assertArrayEquals(file, pipe(out.toByteArray(), "recover"));
  }
}
