package org.gabidulin.codes.packet.udp;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.internal.file.Seal;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a file to a {@link FileReceiver}. The input may be a live pipe, whose bytes leave promptly.
 * It is read on a thread of its own, and is not closed.
 */
public final class FileSender {
  /** Either end of a transfer sends an empty generation this often while it has nothing else. */
  static final long HEARTBEAT = 500_000_000;

  private final Endpoint endpoint;
  private final Peer peer;
  private final LinkOptions options;
  private final Seal seal = new Seal();
  private final Endpoint.Receipt receipt = this::settled;
  private boolean ended;

  /** When it last sent or, after the file's end, last heard anything. */
  private long activeAt = System.nanoTime();

  /** Why the file may not be stored, or an empty text if it is. It is null until that is known. */
  private @Nullable String verdict;

  private FileSender(
      List<InetSocketAddress> paths, LinkOptions options, Consumer<LinkTrouble> watcher) {
    var replies =
        new Endpoint.Listener() {
          @Override
          public void outcome(Peer from, Outcome outcome) {
            activeAt = System.nanoTime();
            if (outcome instanceof Outcome.Delivered reply && reply.last()) {
              verdict = StandardCharsets.UTF_8.decode(reply.data()).toString();
            }
          }

          @Override
          public void trouble(LinkTrouble trouble) {
            watcher.accept(trouble);
          }
        };
    this.options = options;
    this.endpoint = Endpoint.ofBytes(options.withPeers(1, Duration.ofDays(365)), replies, activeAt);
    this.peer = endpoint.open(paths, activeAt);
  }

  /**
   * Sends a file.
   *
   * @param paths for each path, the receiver or the first relay on the way to it
   * @return why the file may not have arrived, or nothing if the receiver has stored it. On a
   *     one-way link, nothing means only that all of it has left
   */
  public static Optional<String> send(
      InputStream in,
      List<InetSocketAddress> paths,
      LinkOptions options,
      Consumer<LinkTrouble> watcher)
      throws IOException {
    try (Sockets sockets = new Sockets();
        Feed feed = new Feed(in, sockets::wake)) {
      return new FileSender(paths, options.withReliable(!options.isOneWay()), watcher)
          .run(sockets, feed, paths);
    }
  }

  private Optional<String> run(Sockets sockets, Feed feed, List<InetSocketAddress> paths)
      throws IOException {
    PacketSink sink =
        Remote.toEach(
            sockets, paths, (packet, from) -> endpoint.accept(packet, from, System.nanoTime()));
    for (long delay = 0; verdict == null; ) {
      sockets.read(Math.min(delay, HEARTBEAT));
      for (byte[] chunk; !ended && endpoint.isWritable() && (chunk = feed.next()) != null; ) {
        take(chunk);
      }
      boolean wasFull = !endpoint.isWritable();
      delay = endpoint.poll(sink, System.nanoTime());
      delay = wasFull && endpoint.isWritable() ? 0 : delay;
      if (verdict == null && endpoint.isDrained()) {
        idle();
      }
    }
    String cause = verdict;
    if (cause.isEmpty()) {
      sockets.drain(endpoint, sink);
    }
    return Optional.of(cause).filter(text -> !text.isEmpty());
  }

  private void idle() {
    long silence = System.nanoTime() - activeAt;
    if (!ended && silence > HEARTBEAT) {
      activeAt += silence;
      endpoint.send(peer, ByteBuffer.allocate(0), receipt, activeAt);
    } else if (ended && !options.isReliable()) {
      verdict = "";
    } else if (ended && silence > options.deadline().toNanos() + 2 * HEARTBEAT) {
      verdict = "the receiver has not said that it stored the file";
    }
  }

  private void take(byte[] chunk) {
    activeAt = System.nanoTime();
    ended = Feed.isEnd(chunk);
    if (ended) {
      endpoint.sendLast(peer, ByteBuffer.wrap(seal.finish()), receipt, activeAt);
    } else {
      seal.update(chunk, 0, chunk.length);
      endpoint.send(peer, ByteBuffer.wrap(chunk), receipt, activeAt);
    }
  }

  private void settled(@Nullable IOException failure) {
    activeAt = ended ? System.nanoTime() : activeAt;
    verdict = verdict == null && failure != null ? failure.getMessage() : verdict;
  }
}
