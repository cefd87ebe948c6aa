package org.gabidulin.cli.commands.packets;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.gabidulin.cli.frame.Session;

/** Listens for datagrams. Where they come from plays no part. */
final class Inlet implements Closeable {
  /** Asked for, to ride out pauses; the system may grant less. */
  private static final int RECEIVE_BUFFER = 16 << 20;

  private static final int TICK_MILLIS = 10;

  /** Under a flood, time moves on after this many datagrams even if more are waiting. */
  private static final int LONGEST_BURST = 1 << 14;

  private final DatagramChannel channel;
  private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);

  /** Binds the address, and says which it is: port 0 stands for any free one. */
  Inlet(Session session, String address) throws IOException {
    InetSocketAddress local = Addresses.parse("--listen", address, 0);
    channel = DatagramChannel.open();
    try {
      channel
          .setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER)
          .bind(local)
          .configureBlocking(false);
    } catch (IOException e) {
      channel.close();
      throw new IOException("cannot listen on " + Addresses.show(local) + ": " + e.getMessage(), e);
    }
    session.note("listening on " + Addresses.show((InetSocketAddress) channel.getLocalAddress()));
  }

  /**
   * Serves until done, or until nothing that matters has come for the given time.
   *
   * @param reader takes a datagram, and says whether it matters
   * @param tick runs often, but only once the waiting datagrams are read, so that a pause of this
   *     process times nothing out
   */
  void serve(Predicate<ByteBuffer> reader, Runnable tick, BooleanSupplier done, Duration silence)
      throws IOException {
    try (Selector selector = Selector.open()) {
      channel.register(selector, SelectionKey.OP_READ);
      long heard = System.nanoTime();
      long ticked = heard;
      for (long now = heard; !done.getAsBoolean() && now - heard < silence.toNanos(); ) {
        selector.select(key -> {}, TICK_MILLIS);
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted");
        }
        boolean matters = readBurst(reader);
        now = System.nanoTime();
        heard = matters ? now : heard;
        if (now - ticked >= TICK_MILLIS * 1_000_000L) {
          ticked = now;
          tick.run();
        }
      }
    }
  }

  private boolean readBurst(Predicate<ByteBuffer> reader) throws IOException {
    boolean matters = false;
    for (int i = 0; i < LONGEST_BURST && channel.receive(datagram.clear()) != null; i++) {
      matters |= reader.test(datagram.flip());
    }
    return matters;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
