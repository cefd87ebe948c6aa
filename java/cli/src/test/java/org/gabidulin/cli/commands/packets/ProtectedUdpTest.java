package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.sim.channel.BadLink;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands with a key and with repair, live pipes, and the tunnel. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ProtectedUdpTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;

  private String flags(String name, String key) throws IOException {
    return " --reliable --deadline 300 --key-file " + Files.writeString(folder.resolve(name), key);
  }

  private void crossARelayReliably(int length, String rate) throws Exception {
    byte[] file = FileCommandsTest.bytes(length);
    Path out = folder.resolve("out");
    String saved = flags("saved", "\uFEFFa key of twenty bytes\r\n");
    try (Listener receiver = new Listener("receive --timeout 90" + saved, out);
        BadLink second = new BadLink(receiver.port, 0.1, 0.01, 2);
        Listener relay = new Listener("relay --to " + second.port());
        BadLink first = new BadLink(relay.port, 0.1, 0, 1)) {
      String send =
          "send --rate " + rate + flags("bare", "a key of twenty bytes") + " --to " + first.port();
      Run sent = Run.of(file, send);
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertArrayEquals(file, Files.readAllBytes(out));
      assertTrue(receiver.messages().contains("bad packets from 127.0.0.1:" + second.port()));
      sent.succeeds();
    }
  }

  @Test
  void aReliableFileCrossesTenPercentLossAndARelay() throws Exception {
    crossARelayReliably(1_000_000, "20");
  }

  @Test
  @Tag("slow")
  void soDoAHundredMillionBytes() throws Exception {
    crossARelayReliably(100_000_000, "100");
  }

  @Test
  void withAnotherKeyNothingIsWrittenAndBothEndsSaySo() throws Exception {
    Path out = folder.resolve("out");
    try (Listener receiver =
        new Listener("receive --timeout 3" + flags("one", "1".repeat(16)), out)) {
      String other = flags("other", "2".repeat(16)).replace("300", "0.3");
      Run sent = Run.of("secret", "send" + other + " --to", receiver.port);
      assertEquals(1, sent.status());
      assertTrue(sent.err().contains("same key"), sent.err());
      assertTrue(receiver.messages().contains("have another key"), receiver.messages());
      assertEquals(1, receiver.status.get());
      assertFalse(Files.exists(out));
    }
  }

  @Test
  void aKeyFileThatIsShortOrMissingIsRefusedWithTheCause() throws IOException {
    Run.of("", "tunnel --listen 0 --to 9" + flags("short", "fifteen letters\n"))
        .isRefused("short", "from 16", "not 15");
    Run.of("", "receive --listen 0 --key-file", folder.resolve("absent")).isRefused("absent");
    Run.of("", "tunnel --listen 0 --to 9 --max-delay soon").isRefused("--max-delay");
  }

  @ParameterizedTest
  @ValueSource(strings = {" --one-way", " --deadline 300"})
  void theBytesOfAPipeThatStaysOpenComeOut(String flags) throws Exception {
    Pipe pipe = Pipe.open();
    try (Listener receiver = new Listener("receive --timeout 300")) {
      var session =
          new Session(
              Channels.newInputStream(pipe.source()),
              OutputStream.nullOutputStream(),
              System.err,
              false);
      var sender =
          new FutureTask<>(
              () -> Main.run(session, ("send --to " + receiver.port + flags).split(" ")));
      new Thread(sender).start();
      byte[] bytes = FileCommandsTest.bytes(40_101);
      int sent = 0;
      try (OutputStream in = Channels.newOutputStream(pipe.sink())) {
        for (int length : new int[] {100, 40_000, 1}) {
          in.write(bytes, sent, length);
          for (sent += length; receiver.out.size() < sent; Thread.sleep(5)) {
            assertFalse(receiver.status.isDone(), receiver.messages());
          }
        }
      }
      assertEquals(0, sender.get());
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertArrayEquals(bytes, receiver.out.toByteArray());
    }
  }

  @Test
  void aTunnelCarriesEachClientsDatagramsAndRepliesWhole() throws Exception {
    String flags = flags("key", "a key of twenty bytes");
    try (DatagramSocket server = socket();
        DatagramSocket one = socket();
        DatagramSocket other = socket();
        Listener far = new Listener("tunnel --serve --to " + server.getLocalPort() + flags);
        BadLink link = new BadLink(far.port, 0.1, 0.03, 1);
        Listener near = new Listener("tunnel --max-delay 2ms --to " + link.port() + flags)) {
      Set<SocketAddress> seenAs = new HashSet<>();
      for (int length : new int[] {0, 1, 100, 1250, 65_507}) {
        for (DatagramSocket client : List.of(one, other)) {
          byte[] request = FileCommandsTest.bytes(length);
          client.send(new DatagramPacket(request, length, LOOPBACK, near.port));
          DatagramPacket arrived = receive(server);
          seenAs.add(arrived.getSocketAddress());
          server.send(arrived);
          DatagramPacket reply = receive(client);
          assertArrayEquals(request, Arrays.copyOf(reply.getData(), reply.getLength()));
        }
      }
      assertEquals(2, seenAs.size());
    }
  }

  private static DatagramSocket socket() throws IOException {
    DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
    socket.setSoTimeout(120_000);
    return socket;
  }

  private static DatagramPacket receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
    socket.receive(packet);
    return packet;
  }

  @Test
  void recoverOpensTheGoldenFileOfFormatTwo() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/format2.gab")) {
      byte[] damaged =
          Run.of(in.readAllBytes(), "channel --mix --lose 1 --inject 1 --seed 1").bytes();
      assertEquals(
          "Gabidulin codes, version 2.\n".repeat(30), Run.of(damaged, "recover").succeeds());
    }
  }
}
