package org.gabidulin.sim.channel;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;

/**
 * A hop on loopback between one client and a target. In both directions it loses some datagrams,
 * corrupts some, and makes a tenth up to 5 ms late. It runs on a thread of its own.
 */
public final class BadLink implements Closeable {
  private static final long MILLISECOND = 1_000_000;

  private record Late(long due, ByteBuffer datagram, SocketAddress to) {}

  private final DatagramChannel socket = DatagramChannel.open();
  private final Selector selector = Selector.open();
  private final PriorityQueue<Late> late =
      new PriorityQueue<>((a, b) -> Long.signum(a.due - b.due));
  private final AtomicLong bytes = new AtomicLong();
  private final InetSocketAddress target;
  private final double loss;
  private final double corruption;
  private final RandomGenerator random;
  private SocketAddress client;

  /** Starts a hop toward a port of loopback. The chances are for each datagram. */
  public BadLink(int target, double loss, double corruption, long seed) throws IOException {
    this.target = new InetSocketAddress(InetAddress.getLoopbackAddress(), target);
    this.client = this.target;
    this.loss = loss;
    this.corruption = corruption;
    this.random = new SplittableRandom(seed);
    socket.setOption(StandardSocketOptions.SO_RCVBUF, 16 << 20);
    socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    Thread thread = new Thread(this::run, "bad-link");
    thread.setDaemon(true);
    thread.start();
  }

  /** Where the client should send. */
  public int port() {
    return socket.socket().getLocalPort();
  }

  /** The bytes that both ends have sent, without the headers of IP and UDP. */
  public long bytes() {
    return bytes.get();
  }

  private void run() {
    ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    try {
      while (true) {
        selector.select(key -> {}, late.isEmpty() ? 0 : 1);
        for (SocketAddress from; (from = socket.receive(datagram.clear())) != null; ) {
          carry(datagram.flip(), from);
        }
        while (!late.isEmpty() && System.nanoTime() - late.element().due >= 0) {
          Late next = late.remove();
          socket.send(next.datagram, next.to);
        }
      }
    } catch (IOException | ClosedSelectorException e) {
      if (socket.isOpen()) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void carry(ByteBuffer datagram, SocketAddress from) throws IOException {
    bytes.addAndGet(datagram.remaining());
    client = from.equals(target) ? client : from;
    SocketAddress to = from.equals(target) ? client : target;
    if (random.nextDouble() < loss) {
      return;
    }
    if (datagram.hasRemaining() && random.nextDouble() < corruption) {
      corrupt(datagram);
    }
    if (random.nextInt(10) == 0) {
      ByteBuffer copy = ByteBuffer.allocate(datagram.remaining()).put(datagram).flip();
      late.add(new Late(System.nanoTime() + random.nextLong(5 * MILLISECOND), copy, to));
    } else {
      socket.send(datagram, to);
    }
  }

  /** Changes one byte, or all from some place on. */
  private void corrupt(ByteBuffer datagram) {
    int first = random.nextInt(datagram.limit());
    int end = random.nextBoolean() ? first + 1 : datagram.limit();
    for (int i = first; i < end; i++) {
      datagram.put(i, (byte) (datagram.get(i) ^ random.nextInt(1, 256)));
    }
  }

  @Override
  public void close() throws IOException {
    try (selector) {
      socket.close();
    }
  }
}
