package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.udp.FileReceiver;
import org.gabidulin.sim.channel.BadLink;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 10, unit = TimeUnit.MINUTES)
class UdpCommandsTest {
  /** So long that a pause of the machine closes no generation. */
  private static final String PATIENT = " --generation-timeout 30";

  @TempDir Path folder;

  private void crossTwoRelays(int length, String flags) throws Exception {
    byte[] file = FileCommandsTest.bytes(length);
    Path out = folder.resolve("out");
    try (Listener receiver = new Listener("receive --timeout 90" + PATIENT, out);
        BadLink third = new BadLink(receiver.port, 0.05, 0.03, 3);
        Listener secondRelay = new Listener("relay --extra 8 --to " + third.port() + PATIENT);
        BadLink second = new BadLink(secondRelay.port, 0.05, 0.01, 2);
        Listener firstRelay = new Listener("relay --extra 8 --to " + second.port() + PATIENT);
        BadLink first = new BadLink(firstRelay.port, 0.05, 0.01, 1)) {
      Run.of(file, "send --one-way --extra 8 " + flags + " --to", first.port()).succeeds();
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertTrue(receiver.messages().contains("bad packets from"), receiver.messages());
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
  void aSenderFailsIfNobodyListens() throws Exception {
    try (DatagramSocket deaf = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Run sent = Run.of("a file", "send --deadline 0.3 --to", deaf.getLocalPort());
      assertEquals(1, sent.status());
      assertTrue(sent.err().contains("does not answer"), sent.err());
    }
  }

  @Test
  void withNoFlagsTheFileIsStoredWhenTheSenderExits() throws Exception {
    byte[] file = FileCommandsTest.bytes(300_000);
    Path out = folder.resolve("out");
    try (Listener receiver = new Listener("receive", out);
        BadLink link = new BadLink(receiver.port, 0.3, 0, 1)) {
      Run.of(file, "send --deadline 300 --to", link.port()).succeeds();
      assertArrayEquals(file, Files.readAllBytes(out));
    }
  }

  @Test
  void aSenderHearsWhyItsFileWasNotStored() throws Exception {
    var listen = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    OutputStream out = OutputStream.nullOutputStream();
    try (var receiver =
        new FileReceiver(
            listen, LinkOptions.defaults(), OptionalLong.empty(), out, trouble -> {})) {
      FileReceiver.Store failing =
          () -> {
            throw new IOException("the disk is full");
          };
      var received = new FutureTask<>(() -> receiver.receive(Duration.ofMinutes(5), failing));
      new Thread(received).start();
      Run sent = Run.of("a file", "send --deadline 300 --to", receiver.address().getPort());
      assertEquals(1, sent.status());
      assertTrue(sent.err().contains("the disk is full"), sent.err());
      assertThrows(ExecutionException.class, received::get);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --one-way"})
  void aPauseLongerThanTheReceiversPatienceEndsNoTransfer(String flags) throws Exception {
    InputStream paused =
        new ByteArrayInputStream(new byte[] {'b'}) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            LockSupport.parkNanos(pos == 0 ? 4_000_000_000L : 0);
            return super.read(bytes, offset, length);
          }
        };
    try (Listener receiver = new Listener("receive --timeout 3" + flags)) {
      var in = new SequenceInputStream(new ByteArrayInputStream(new byte[] {'a'}), paused);
      var session = new Session(in, OutputStream.nullOutputStream(), System.err, false);
      assertEquals(0, Main.run(session, ("send --to " + receiver.port + flags).split(" ")));
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertArrayEquals(new byte[] {'a', 'b'}, receiver.out.toByteArray());
    }
  }

  @ParameterizedTest
  @CsvSource({"100,1e8", "500k,5e5", "1.5G,1.5e9", "20Mbit/s,2e7", "9600bps,9600"})
  void aRateIsInMegabitsUnlessItHasAUnit(String rate, double bitsPerSecond) {
    assertEquals(bitsPerSecond, Quantities.bitsPerSecond(rate));
  }
}
