package org.gabidulin.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;

/** How soon new clients get through a tunnel whose far end is flooded with openings. */
final class FloodTable {
  private static final int PER_SECOND = 50_000;
  private static final int SECONDS = 8;
  private static final int RECORDED = 10_000;
  private static final int CLIENTS = 20;

  private FloodTable() {}

  static String openings(Programs programs) {
    var table =
        Table.of(
            "50,000 openings a second",
            "slowest of 20 new clients, ms",
            "the far end's peak memory, MB");
    table.cells("none", Rig.run(programs, rig -> measure(rig, List.of())));
    List<byte[]> junk = openings("another key than the tunnel's");
    table.cells("under a wrong key", Rig.run(programs, rig -> measure(rig, junk)));
    List<byte[]> recorded = openings(Rig.KEY);
    table.cells(
        "10,000 recorded ones, over and over", Rig.run(programs, rig -> measure(rig, recorded)));
    return table.toString();
  }

  /** The first packets of many conversations. Nothing is sent anywhere. */
  private static List<byte[]> openings(String key) {
    LinkOptions options = LinkOptions.defaults().withKey(key.getBytes(StandardCharsets.UTF_8));
    var endpoint = new Endpoint(options, new Endpoint.Listener() {}, 0);
    List<byte[]> packets = new ArrayList<>();
    while (packets.size() < RECORDED) {
      var peer = endpoint.open(new InetSocketAddress(Rig.LOOPBACK, 1), 0);
      endpoint.send(peer, ByteBuffer.allocate(1), failure -> {}, 0);
      endpoint.poll(
          (packet, to) -> packets.add(ByteBuffer.allocate(packet.remaining()).put(packet).array()),
          0);
    }
    return packets;
  }

  private static List<String> measure(Rig rig, List<byte[]> packets) throws IOException {
    try (var server = new DatagramSocket(0, Rig.LOOPBACK)) {
      server.setSoTimeout(10_000);
      Rig.Listener far =
          rig.listen("tunnel", rig.flags(true), "--serve", "--to", server.getLocalPort());
      int near = rig.listen("tunnel", rig.flags(true), "--to", far.port()).port();
      long start = System.nanoTime();
      var flood = CompletableFuture.runAsync(() -> flood(packets, far.port()));
      long slowest = 0;
      for (int i = 0; i < CLIENTS; i++) {
        Traffic.sleepUntil(start + 2 * Traffic.SECOND + i * Traffic.SECOND / 4);
        try (var client = new DatagramSocket(0, Rig.LOOPBACK)) {
          long sent = System.nanoTime();
          client.send(new DatagramPacket(new byte[1], 1, Rig.LOOPBACK, near));
          server.receive(new DatagramPacket(new byte[1], 1));
          slowest = Math.max(slowest, System.nanoTime() - sent);
        }
      }
      flood.join();
      return List.of(Table.number(slowest / 1e6), Table.number(peakKilobytes(far.process()) / 1e3));
    }
  }

  private static void flood(List<byte[]> packets, int port) {
    try (var socket = new DatagramSocket(0, Rig.LOOPBACK)) {
      long start = System.nanoTime();
      for (int i = 0; i < SECONDS * PER_SECOND && !packets.isEmpty(); i++) {
        Traffic.sleepUntil(start + i / 50 * 50L * Traffic.SECOND / PER_SECOND);
        byte[] packet = packets.get(i % packets.size());
        socket.send(new DatagramPacket(packet, packet.length, Rig.LOOPBACK, port));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double peakKilobytes(Process process) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
        .sum();
  }
}
