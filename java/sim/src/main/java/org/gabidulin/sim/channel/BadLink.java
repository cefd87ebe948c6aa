package org.gabidulin.sim.channel;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;

/** A hop on loopback between one client and a target. It runs on threads of its own. */
public final class BadLink implements Closeable {
  private record Late(long due, ByteBuffer datagram, SocketAddress to) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.signum(due - ((Late) other).due);
    }
  }

  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  private final DatagramChannel socket = DatagramChannel.open();
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);
  private final DelayQueue<Late> late = new DelayQueue<>();
  private final InetSocketAddress target;
  private final Way out;
  private final Way back;
  private final List<Thread> threads;
  private SocketAddress client;

  /**
   * Starts a hop toward a port of loopback. In both directions it loses some datagrams, corrupts
   * some, and makes a tenth up to 5 ms late. The chances are for each datagram.
   */
  public BadLink(int target, double loss, double corruption, long seed) throws IOException {
    this(
        target,
        new Way(seed).lose(loss, 0).corrupt(corruption).jitter(5),
        new Way(~seed).lose(loss, 0).corrupt(corruption).jitter(5));
  }

  /** Starts a hop toward a port of loopback, with a way there and a way back. */
  public BadLink(int target, Way out, Way back) throws IOException {
    this.target = new InetSocketAddress(InetAddress.getLoopbackAddress(), target);
    this.client = this.target;
    this.out = out;
    this.back = back;
    socket.setOption(StandardSocketOptions.SO_RCVBUF, 16 << 20);
    socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    this.threads = List.of(repeat(this::receive), repeat(this::deliver));
  }

  /** Where the client should send. */
  public int port() {
    return socket.socket().getLocalPort();
  }

  /** The bytes that both ends have sent, with a header of some size for each datagram. */
  public long bytes(int header) {
    return out.bytes(header) + back.bytes(header);
  }

  private static Thread repeat(Step step) {
    Runnable loop =
        () -> {
          try {
            while (true) {
              step.run();
            }
          } catch (ClosedChannelException | InterruptedException closed) {
            Thread.currentThread().interrupt();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    Thread thread = new Thread(loop, "bad-link");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void receive() throws IOException {
    SocketAddress from = socket.receive(buffer.clear());
    boolean returning = from.equals(target);
    client = returning ? client : from;
    SocketAddress to = returning ? client : target;
    long now = System.nanoTime();
    OptionalLong due = (returning ? back : out).carry(buffer.flip(), now);
    if (due.isPresent() && due.getAsLong() == now) {
      socket.send(buffer, to);
    } else if (due.isPresent()) {
      ByteBuffer copy = ByteBuffer.allocate(buffer.remaining()).put(buffer).flip();
      late.add(new Late(due.getAsLong(), copy, to));
    }
  }

  private void deliver() throws IOException, InterruptedException {
    Late next = late.take();
    socket.send(next.datagram, next.to);
  }

  @Override
  public void close() throws IOException {
    socket.close();
    threads.forEach(Thread::interrupt);
  }
}
