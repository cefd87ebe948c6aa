package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.gabidulin.cli.Run;

/** The cases that need addresses or routes. They run in a network namespace of their own. */
final class OwnNetwork {
  private static final String ANYWHERE = " --no-key --listen 0.0.0.0:0";

  private OwnNetwork() {}

  public static void main(String[] arguments) {
    try (DatagramSocket server = start()) {
      repliesLeaveFromTheAddressThatWasDialled(server.getLocalPort());
      aWildcardOfIpv4TakesNoIpv6();
      aNameIsWaitedForAndFollowed(server.getLocalPort());
      aMissingRouteIsALossAndIsLogged();
      aMulticastGroupIsJoined();
    } catch (Exception | AssertionError e) {
      System.err.println(Arrays.toString(e.getStackTrace()) + "\n" + e);
      System.exit(1);
    }
    System.exit(0);
  }

  private static DatagramSocket start() throws Exception {
    ip("link set lo up multicast on");
    ip("address add 192.0.2.1/32 dev lo");
    ip("address add 192.0.2.2/32 dev lo");
    return Applications.echo();
  }

  private static void ip(String words) throws Exception {
    assertEquals(0, new ProcessBuilder(("ip " + words).split(" ")).inheritIO().start().waitFor());
  }

  private static InetAddress host(String literal) throws IOException {
    return InetAddress.getAllByName(literal)[0];
  }

  /** A connected socket of the first address hears only the one that it dialled. */
  private static void repliesLeaveFromTheAddressThatWasDialled(int server) throws Exception {
    try (Listener far = new Listener("tunnel --serve --to " + server + ANYWHERE);
        Listener near = new Listener("tunnel --to " + far.port + ANYWHERE)) {
      ip("address add 192.0.2.3/32 dev lo");
      for (String dialled : List.of("192.0.2.2", "192.0.2.3")) {
        try (var client = new DatagramSocket(0, host("192.0.2.1"))) {
          assertTrue(Applications.isAnswered(client, host(dialled), near.port, 300), dialled);
        }
      }
      assertThrows(IOException.class, () -> sharing(near.port).close());
    }
  }

  private static DatagramChannel sharing(int port) throws IOException {
    return DatagramChannel.open(StandardProtocolFamily.INET)
        .setOption(StandardSocketOptions.SO_REUSEADDR, true)
        .bind(new InetSocketAddress(host("192.0.2.2"), port));
  }

  private static void aWildcardOfIpv4TakesNoIpv6() throws Exception {
    try (Listener receiver = new Listener("receive" + ANYWHERE)) {
      String port = ":%04X ".formatted(receiver.port);
      Path six = Path.of("/proc/self/net/udp6");
      assertTrue(Files.readString(Path.of("/proc/self/net/udp")).contains(port));
      assertFalse(Files.exists(six) && Files.readString(six).contains(port));
    }
  }

  private static void aNameIsWaitedForAndFollowed(int server) throws Exception {
    Path hosts = Path.of(System.getProperty("jdk.net.hosts.file"));
    try (Listener near = new Listener("tunnel --to far.example:9000")) {
      assertFalse(Applications.isAnswered(InetAddress.getLoopbackAddress(), near.port, 1));
      near.awaitMessage("cannot send to far.example:9000: the name is not known");
      for (String place : List.of("192.0.2.1", "192.0.2.2")) {
        try (Listener far =
            new Listener("tunnel --serve --no-key --listen " + place + ":9000 --to " + server)) {
          Files.writeString(hosts, "127.0.0.1 localhost\n" + place + " far.example\n");
          Applications.ask(near.port);
          assertFalse(far.status.isDone());
        }
      }
    }
  }

  private static void aMissingRouteIsALossAndIsLogged() throws Exception {
    try (Listener receiver = new Listener("receive --timeout 300" + ANYWHERE);
        Listener relay =
            new Listener(
                "relay --to 192.0.2.9:" + receiver.port + ANYWHERE.replace(" --no-key", ""))) {
      var sender =
          new FutureTask<>(
              () -> Run.of("a file", "send --deadline 300 --to 192.0.2.8:" + relay.port));
      new Thread(sender).start();
      Thread.sleep(500);
      ip("address add 192.0.2.8/32 dev lo");
      relay.awaitMessage("cannot send to 192.0.2.9");
      ip("address add 192.0.2.9/32 dev lo");
      assertEquals(0, sender.get().status(), sender.get().err());
      assertEquals(0, receiver.status.get());
      assertEquals("a file", receiver.out.toString(StandardCharsets.UTF_8));
    }
  }

  private static void aMulticastGroupIsJoined() throws Exception {
    ip("route add 239.0.0.0/8 dev lo src 192.0.2.1");
    try (Listener receiver = new Listener("receive --no-key --one-way --listen 239.1.1.1:0")) {
      Run.of("to all", "send --one-way --to 239.1.1.1:" + receiver.port).succeeds();
      assertEquals(0, receiver.status.get(), receiver.messages());
      assertEquals("to all", receiver.out.toString(StandardCharsets.UTF_8));
    }
  }
}
