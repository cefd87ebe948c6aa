package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.gabidulin.codes.packet.file.GabOutputStream;
import org.gabidulin.codes.packet.internal.file.Seal;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a file to a {@link FileReceiver}. The input may be a live pipe, whose bytes leave promptly.
 * It is read on a thread of its own, and is not closed.
 */
public final class FileSender {
  /** The longest that bytes wait for more in format 1, whose short generations are costly. */
  private static final long LONGEST_WAIT_NANOS = 50_000_000;

  private final Endpoint endpoint;
  private final Peer peer;
  private final Seal seal = new Seal();
  private boolean ended;
  private @Nullable IOException failure;

  private FileSender(InetSocketAddress to, LinkOptions options) {
    LinkOptions patient = options.withPeers(1, Duration.ofDays(365));
    endpoint = Endpoint.ofBytes(patient, new Endpoint.Listener() {}, System.nanoTime());
    peer = endpoint.open(to, System.nanoTime());
  }

  /**
   * Sends in format 2.
   *
   * @return why the file may not have arrived, or nothing if all of it has left and, if the options
   *     are reliable, has been acknowledged
   */
  public static Optional<String> send(InputStream in, InetSocketAddress to, LinkOptions options)
      throws IOException {
    try (Sockets sockets = new Sockets();
        Feed feed = new Feed(in, sockets::wake)) {
      return new FileSender(to, options).run(sockets, feed);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private Optional<String> run(Sockets sockets, Feed feed) throws IOException {
    DatagramChannel socket =
        sockets.toward(
            List.of(peer.address()),
            (packet, from) -> endpoint.accept(packet, from, System.nanoTime()));
    PacketSink sink = (packet, recipient) -> Sockets.send(socket, packet, recipient);
    for (long delay = 0; failure == null && !(ended && endpoint.isDrained()); ) {
      sockets.read(delay);
      for (byte[] chunk; !ended && endpoint.isWritable() && (chunk = feed.next(0)) != null; ) {
        take(chunk);
      }
      boolean wasFull = !endpoint.isWritable();
      delay = endpoint.poll(sink, System.nanoTime());
      delay = wasFull && endpoint.isWritable() ? 0 : delay;
    }
    return Optional.ofNullable(failure).map(IOException::getMessage);
  }

  private void take(byte[] chunk) {
    Endpoint.Receipt receipt = cause -> failure = failure == null ? cause : failure;
    ended = Feed.isEnd(chunk);
    if (ended) {
      endpoint.sendLast(peer, ByteBuffer.wrap(seal.finish()), receipt, System.nanoTime());
    } else {
      seal.update(chunk, 0, chunk.length);
      endpoint.send(peer, ByteBuffer.wrap(chunk), receipt, System.nanoTime());
    }
  }

  /**
   * Sends in format 1, which every release reads. Nothing comes back.
   *
   * @param packets makes the stream that codes the file, from one that sends each packet
   */
  public static void sendFormatOne(
      InputStream in,
      InetSocketAddress to,
      double bitsPerSecond,
      Function<OutputStream, GabOutputStream> packets)
      throws IOException {
    try (Sockets sockets = new Sockets()) {
      DatagramChannel socket = sockets.toward(List.of(to), (packet, from) -> {});
      GabOutputStream out =
          packets.apply(new PacedOutput(packet -> Sockets.send(socket, packet, to), bitsPerSecond));
      try (Feed feed = new Feed(in, () -> {})) {
        copy(feed, out);
      }
      out.finish();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Only the time spent waiting for the input counts, so a quick one fills every generation. */
  private static void copy(Feed feed, GabOutputStream out) throws IOException {
    long patience = Long.MAX_VALUE;
    while (true) {
      byte[] chunk = feed.next(0);
      if (chunk == null) {
        long start = System.nanoTime();
        chunk = feed.next(patience);
        patience -= System.nanoTime() - start;
      }
      if (chunk == null) {
        out.push();
        patience = Long.MAX_VALUE;
      } else if (Feed.isEnd(chunk)) {
        return;
      } else {
        out.write(chunk);
        patience =
            chunk.length == Feed.CHUNK
                ? LONGEST_WAIT_NANOS
                : Math.min(patience, LONGEST_WAIT_NANOS);
      }
    }
  }
}
