package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.PacketSink;

/** Some UDP sockets, and the one thread's wait for any of them. */
final class Sockets implements Closeable {
  /** Takes a datagram, which is lent. */
  interface Reader {
    void read(ByteBuffer datagram, InetSocketAddress sender);
  }

  /** Asked for, to ride out pauses; the system may grant less. */
  private static final int RECEIVE_BUFFER = 16 << 20;

  /** Under a flood, time moves on after this many datagrams even if more are waiting. */
  private static final int LONGEST_BURST = 1 << 9;

  private static final long MILLISECOND = 1_000_000;
  private static final long LOOK_AGAIN_SECONDS = 2;

  private final Selector selector = Selector.open();
  private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
  private final ScheduledExecutorService lookout = daemon("gabidulin-lookout");
  private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();

  /**
   * The JDK needs descriptors when it first closes a socket, so that must not wait for a shortage.
   */
  Sockets() throws IOException {
    DatagramChannel.open().close();
  }

  /** One thread that does not keep the JVM alive. It starts with its first task. */
  static ScheduledExecutorService daemon(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Looks something up every few seconds on another thread, and uses the result on this one. */
  @SuppressWarnings("FutureReturnValueIgnored") // closing ends it
  <T> void watch(Supplier<T> lookUp, Consumer<T> user) {
    Runnable look =
        () -> {
          T found = lookUp.get();
          errands.add(() -> user.accept(found));
          wake();
        };
    lookout.scheduleWithFixedDelay(look, LOOK_AGAIN_SECONDS, LOOK_AGAIN_SECONDS, TimeUnit.SECONDS);
  }

  /**
   * Opens a socket of the address's own family. Port 0 stands for any free one.
   *
   * @param shared whether another socket may have the port
   */
  DatagramChannel open(
      InetSocketAddress local, boolean shared, Function<DatagramChannel, Reader> reader)
      throws IOException {
    DatagramChannel channel;
    try {
      channel =
          DatagramChannel.open(
              local.getAddress() instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
    } catch (UnsupportedOperationException e) {
      throw new IOException("this machine has no IPv6", e);
    }
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER);
      channel.setOption(StandardSocketOptions.SO_REUSEADDR, shared).bind(local);
      channel
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_READ, reader.apply(channel));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    return channel;
  }

  /** Makes the descriptors of the sockets that have been closed free at once. */
  void release() throws IOException {
    selector.selectNow();
  }

  /** Shuts an endpoint down, and serves it until it is drained. */
  void drain(Endpoint endpoint, PacketSink sink) throws IOException {
    endpoint.shutDown(System.nanoTime());
    for (long delay = endpoint.poll(sink, System.nanoTime()); !endpoint.isDrained(); ) {
      read(delay);
      delay = endpoint.poll(sink, System.nanoTime());
    }
  }

  /** Waits at most about so long for a datagram, and reads those that are waiting. */
  void read(long nanos) throws IOException {
    if (nanos <= 0) {
      selector.selectNow();
    } else {
      selector.select((nanos - 1) / MILLISECOND + 1);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    for (Runnable errand; (errand = errands.poll()) != null; ) {
      errand.run();
    }
    List<SelectionKey> ready = List.copyOf(selector.selectedKeys());
    selector.selectedKeys().clear();
    for (SelectionKey key : ready) {
      DatagramChannel channel = (DatagramChannel) key.channel();
      for (int i = 0; i < LONGEST_BURST && channel.isOpen(); i++) {
        if (!(channel.receive(datagram.clear()) instanceof InetSocketAddress sender)) {
          break;
        }
        ((Reader) key.attachment()).read(datagram.flip(), sender);
      }
    }
  }

  /** Ends the present or the next wait. Any thread may call it. */
  void wake() {
    selector.wakeup();
  }

  @Override
  public void close() throws IOException {
    lookout.shutdownNow();
    if (selector.isOpen()) {
      try (selector) {
        for (SelectionKey key : selector.keys()) {
          key.channel().close();
        }
      }
    }
  }
}
