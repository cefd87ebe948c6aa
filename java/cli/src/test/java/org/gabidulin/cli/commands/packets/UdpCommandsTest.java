package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.gabidulin.cli.Run;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.sim.channel.BadLink;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 10, unit = TimeUnit.MINUTES)
class UdpCommandsTest {
  /** So long that a pause of the machine closes no generation. */
  private static final String PATIENT = " --generation-timeout 30";

  @TempDir Path folder;

  private void crossTwoRelays(int length, String flags) throws Exception {
    byte[] file = FileCommandsTest.bytes(length);
    Path out = folder.resolve("out");
    try (Listener receiver = new Listener("receive --timeout 90" + PATIENT, out);
        BadLink third = new BadLink(receiver.port, 0.05, 0.01, 3);
        Listener secondRelay = new Listener("relay --extra 8 --to " + third.port() + PATIENT);
        BadLink second = new BadLink(secondRelay.port, 0.05, 0.01, 2);
        Listener firstRelay = new Listener("relay --extra 8 --to " + second.port() + PATIENT);
        BadLink first = new BadLink(firstRelay.port, 0.05, 0.01, 1)) {
      Run.of(file, "send --extra 8 " + flags + " --to", first.port()).succeeds();
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertFalse(receiver.messages().contains(" 0 forged"), receiver.messages());
      assertArrayEquals(file, Files.readAllBytes(out));
    }
  }

  @Test
  void aFileCrossesTwoRelaysOverBadLinks() throws Exception {
    crossTwoRelays(500_000, "--rate 4 --interleave 4");
  }

  @Test
  @Tag("slow")
  void aHundredMillionBytesCrossTwoRelaysOverBadLinks() throws Exception {
    crossTwoRelays(100_000_000, "--rate 30");
  }

  @Test
  void aReceiverThatHearsNothingGivesUpAndLeavesNoFile() throws Exception {
    try (Listener receiver = new Listener("receive --timeout 0.1", folder.resolve("out"))) {
      assertEquals(1, receiver.status.get());
      assertTrue(receiver.messages().contains("lost generations: 0"), receiver.messages());
      assertEquals(0, folder.toFile().list().length);
    }
  }

  @Test
  void aRelayExitsAfterItsTimeoutAndAPortInUseIsAnError() throws Exception {
    try (DatagramSocket mine = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Run.of("", "relay --listen 0 --timeout 0.1 --to", mine.getLocalPort()).succeeds();
      Run.of("", "receive --listen", mine.getLocalPort()).isRefused("cannot listen on 127.0.0.1");
    }
  }

  @Test
  void aSenderInterleavesItsGenerationsAndAddsItsExtras() throws Exception {
    try (DatagramSocket mine = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      mine.setSoTimeout(120_000);
      String command = "send --n 2 --k 1 --payload 68 --extra 1 --interleave 2 --to";
      Run.of(new byte[130], command, mine.getLocalPort()).succeeds();
      StringBuilder order = new StringBuilder();
      for (DatagramPacket packet = new DatagramPacket(new byte[99], 99); order.length() < 9; ) {
        mine.receive(packet);
        order.append(
            PacketHeader.read(ByteBuffer.wrap(packet.getData())).orElseThrow().generation());
      }
      assertEquals("010101222", order.toString());
    }
  }

  @ParameterizedTest
  @CsvSource({"100,1e8", "500k,5e5", "1.5G,1.5e9", "20Mbit/s,2e7", "9600bps,9600"})
  void aRateIsInMegabitsUnlessItHasAUnit(String rate, double bitsPerSecond) {
    assertEquals(bitsPerSecond, Rates.bitsPerSecond(rate));
  }
}
