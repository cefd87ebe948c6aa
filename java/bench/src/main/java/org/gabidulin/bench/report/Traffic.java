package org.gabidulin.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** An even stream of datagrams, whose delays are measured after it has settled. */
record Traffic(int size, int perSecond) {
  static final long SECOND = 1_000_000_000;

  private static final int WARM_SECONDS = 4;
  private static final int SECONDS = 10;

  /** Lays a way to the server's port, and returns the port at which it starts. */
  interface Carrier {
    int lay(int server) throws IOException;
  }

  /** What became of the measured datagrams. The wire's bytes are for each byte that was offered. */
  record Fate(int offered, int delivered, double medianMillis, double tailMillis, double wire) {}

  static Traffic of(double megabits, int size) {
    return new Traffic(size, (int) Math.round(megabits * 1e6 / 8 / size));
  }

  /**
   * Sends the stream.
   *
   * @param header the bytes that the wire counts for each packet beside its payload
   * @param event happens two seconds into the measurement
   */
  Fate measure(Rig rig, int header, Carrier carrier, Runnable event) throws IOException {
    int warm = WARM_SECONDS * perSecond;
    int offered = SECONDS * perSecond;
    var delays = new AtomicLongArray(warm + offered);
    long wire = 0;
    try (var client = new DatagramSocket(0, Rig.LOOPBACK);
        var server = new DatagramSocket(0, Rig.LOOPBACK)) {
      server.setReceiveBufferSize(16 << 20);
      int entrance = carrier.lay(server.getLocalPort());
      new Thread(() -> receive(server, delays)).start();
      long start = System.nanoTime();
      for (int i = 0; i < delays.length(); i++) {
        byte[] datagram = datagram(i);
        sleepUntil(start + i * SECOND / perSecond);
        wire = i == warm ? -rig.bytes(header) : wire;
        if (i == warm + 2 * perSecond) {
          event.run();
        }
        ByteBuffer.wrap(datagram).putLong(System.nanoTime());
        client.send(new DatagramPacket(datagram, size, Rig.LOOPBACK, entrance));
      }
      sleepUntil(start + delays.length() * SECOND / perSecond);
      wire += rig.bytes(header);
      sleepUntil(System.nanoTime() + SECOND);
    }
    double[] millis =
        IntStream.range(warm, delays.length())
            .mapToDouble(i -> delays.get(i) / 1e6)
            .filter(delay -> delay > 0)
            .sorted()
            .toArray();
    int came = millis.length;
    return new Fate(
        offered,
        came,
        came == 0 ? Double.NaN : millis[came / 2],
        came == 0 ? Double.NaN : millis[came * 99 / 100],
        (double) wire / offered / size);
  }

  /** Room for the time, the index, and bytes that follow from the index. */
  private byte[] datagram(int index) {
    byte[] bytes = new byte[size];
    new SplittableRandom(index).nextBytes(bytes);
    return ByteBuffer.wrap(bytes).putInt(Long.BYTES, index).array();
  }

  /** Notes the delay of each datagram that is right, until the socket is closed. */
  private void receive(DatagramSocket server, AtomicLongArray delays) {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    try {
      while (true) {
        server.receive(new DatagramPacket(bytes.array(), size));
        long delay = System.nanoTime() - bytes.getLong(0);
        int index = bytes.getInt(Long.BYTES);
        if (Arrays.equals(bytes.array(), Long.BYTES, size, datagram(index), Long.BYTES, size)) {
          delays.set(index, delay);
        }
      }
    } catch (IOException e) {
      if (!server.isClosed()) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static void sleepUntil(long time) {
    for (long left; (left = time - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(left);
    }
  }
}
