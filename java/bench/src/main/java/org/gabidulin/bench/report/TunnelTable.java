package org.gabidulin.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.gabidulin.sim.channel.BadLink;

/** Datagrams through both ends of the command {@code tunnel}, over a bad link on loopback. */
final class TunnelTable {
  private static final int WARM_SECONDS = 3;
  private static final int SECONDS = 10;
  private static final long SECOND = 1_000_000_000;
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private record Trial(
      String label, int size, int perSecond, boolean guarded, double loss, double corruption) {}

  private static final List<Trial> TRIALS =
      List.of(
          new Trial("100 bytes, 20 a second; no loss", 100, 20, false, 0, 0),
          new Trial("100 bytes, 1,000 a second; 2% loss", 100, 1000, false, 0.02, 0),
          new Trial("the same with a key and `--reliable`; 10% loss", 100, 1000, true, 0.1, 0),
          new Trial("1,250 bytes, 20 Mbit/s; 2% loss", 1250, 2000, false, 0.02, 0),
          new Trial("the same with a key and `--reliable`; 10% loss", 1250, 2000, true, 0.1, 0),
          new Trial("the same; 2% loss, and 3% corrupted", 1250, 2000, true, 0.02, 0.03));

  private static final List<String> COLUMNS =
      List.of("delivered", "median, ms", "99th percentile, ms", "wire ÷ data");

  private final Programs programs;

  TunnelTable(Programs programs) {
    this.programs = programs;
  }

  String latency() {
    var table = new Table<>("traffic and link", COLUMNS, column -> column);
    try {
      Path key =
          Files.writeString(Files.createTempFile("gabidulin", ".key"), "a key for measuring");
      try {
        for (Trial trial : TRIALS) {
          List<String> cells = run(trial, key);
          table.row(trial.label, column -> cells.get(COLUMNS.indexOf(column)));
        }
      } finally {
        Files.delete(key);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table.toString();
  }

  private List<String> run(Trial trial, Path key) throws IOException {
    List<Object> flags = trial.guarded ? List.of("--reliable", "--key-file", key) : List.of();
    List<Process> ends = new ArrayList<>();
    try (var client = new DatagramSocket(0, LOOPBACK);
        var server = new DatagramSocket(0, LOOPBACK)) {
      server.setReceiveBufferSize(16 << 20);
      int far = start(ends, flags, "--serve", "--to", server.getLocalPort());
      try (var link = new BadLink(far, trial.loss, trial.corruption, 1)) {
        client.connect(LOOPBACK, start(ends, flags, "--to", link.port()));
        return measure(trial, client, link, server);
      }
    } finally {
      ends.forEach(Process::destroy);
    }
  }

  /** Returns the port on which the new end listens. */
  private int start(List<Process> ends, List<Object> flags, Object... more) throws IOException {
    var arguments = new ArrayList<Object>(List.of("tunnel", "--listen", 0));
    arguments.addAll(flags);
    arguments.addAll(List.of(more));
    Process end = programs.gabidulin(arguments.toArray());
    ends.add(end);
    String line = end.inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null || !line.contains("listening on")) {
      throw new IOException("the tunnel did not start: " + line);
    }
    return Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }

  private static List<String> measure(
      Trial trial, DatagramSocket client, BadLink link, DatagramSocket server) throws IOException {
    int warm = WARM_SECONDS * trial.perSecond;
    int count = warm + SECONDS * trial.perSecond;
    var delays = new AtomicLongArray(count);
    new Thread(() -> receive(server, trial.size, delays)).start();
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      byte[] datagram = datagram(i, trial.size);
      sleepUntil(start + i * SECOND / trial.perSecond);
      ByteBuffer.wrap(datagram).putLong(System.nanoTime());
      client.send(new DatagramPacket(datagram, datagram.length));
    }
    sleepUntil(System.nanoTime() + SECOND / 2);
    long delivered = IntStream.range(0, count).filter(i -> delays.get(i) > 0).count();
    long[] sorted =
        IntStream.range(warm, count)
            .mapToLong(delays::get)
            .filter(delay -> delay > 0)
            .sorted()
            .toArray();
    return List.of(
        String.format(Locale.ROOT, "%,d of %,d", delivered, count),
        Table.number(sorted[sorted.length / 2] / 1e6),
        Table.number(sorted[sorted.length * 99 / 100] / 1e6),
        Table.number((double) link.bytes() / count / trial.size));
  }

  /** Room for the time, the index, and bytes that follow from the index. */
  private static byte[] datagram(int index, int size) {
    byte[] bytes = new byte[size];
    new SplittableRandom(index).nextBytes(bytes);
    return ByteBuffer.wrap(bytes).putInt(Long.BYTES, index).array();
  }

  /** Notes the delay of each datagram that is right, until the socket is closed. */
  private static void receive(DatagramSocket server, int size, AtomicLongArray delays) {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    try {
      while (true) {
        server.receive(new DatagramPacket(bytes.array(), size));
        long delay = System.nanoTime() - bytes.getLong(0);
        int index = bytes.getInt(Long.BYTES);
        if (Arrays.equals(
            bytes.array(), Long.BYTES, size, datagram(index, size), Long.BYTES, size)) {
          delays.set(index, delay);
        }
      }
    } catch (IOException e) {
      if (!server.isClosed()) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static void sleepUntil(long time) {
    for (long left; (left = time - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(left);
    }
  }
}
