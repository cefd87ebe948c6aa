package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.file.FileReport;
import org.gabidulin.codes.packet.internal.file.FileAssembler;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.Peer;

/**
 * Receives one file. If its sender offers repair, it asks for that, and at the end tells the sender
 * whether the file is stored.
 */
public final class FileReceiver implements Closeable {
  /** What makes a whole file last, such as a sync and a rename. It runs on another thread. */
  @FunctionalInterface
  public interface Store {
    /** Returns once the file is safe. */
    void run() throws IOException;
  }

  /** How long the last word is repeated to a sender that has fallen silent. */
  private static final long FAREWELL = 3_000_000_000L;

  /** The longest cause that is told. It fits a generation of the default format. */
  private static final int LONGEST_CAUSE = 1000;

  private final Sockets sockets = new Sockets();
  private final Spool spool;
  private final FileAssembler file;
  private final Endpoint endpoint;
  private final Port port;
  private final Consumer<LinkTrouble> watcher;

  /** The senders that wait for a verdict, and whether each one's stream is the file. */
  private final Map<Peer, Boolean> senders = new HashMap<>();

  private long heard;

  /**
   * Opens the socket. Port 0 stands for any free one.
   *
   * @param stream the id of the stream to take; without one, a second stream is a failure
   * @param out gets the bytes up to the first loss as they come, on another thread. It is flushed
   *     but not closed
   */
  public FileReceiver(
      InetSocketAddress listen,
      LinkOptions options,
      OptionalLong stream,
      OutputStream out,
      Consumer<LinkTrouble> watcher)
      throws IOException {
    this.watcher = watcher;
    this.spool = new Spool(out, sockets::wake);
    this.file = new FileAssembler(spool::write, stream);
    LinkOptions patient =
        options
            .withPeers(1024, Duration.ofDays(365))
            .withReliable(!options.isOneWay())
            .withMaxDelay(Duration.ZERO);
    this.endpoint = Endpoint.ofBytes(patient, new Listener(), System.nanoTime());
    try {
      this.port = new Port(sockets, listen, this::accept);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private final class Listener implements Endpoint.Listener {
    @Override
    public boolean isReady(Peer peer) {
      return spool.hasRoom();
    }

    @Override
    public void outcome(Peer peer, Outcome outcome) {
      file.accept(outcome);
      boolean followed = file.concerns(outcome.header());
      if (peer.offersRepair() && senders.put(peer, followed) == null && !followed) {
        tell(peer, "the receiver is taking another stream");
      }
    }

    @Override
    public void trouble(LinkTrouble trouble) {
      watcher.accept(trouble);
    }

    @Override
    public void event(LinkEvent event) {
      if (event.kind() == LinkEvent.Kind.FORGOTTEN) {
        senders.remove(event.peer());
      }
    }
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return port.address();
  }

  /** What has come. Any thread may call it, and read the result. */
  public Counts counts() {
    return endpoint.counts();
  }

  /** Whether the stream has ended or has a rival, so that more packets could not have helped. */
  public boolean isDecided() {
    return file.isDecided();
  }

  /** As {@link #receive(Duration, Store)}, for an output that is safe once it is flushed. */
  public FileReport receive(Duration silence) throws IOException {
    return receive(silence, () -> {});
  }

  /**
   * Receives until the file is decided, or none of its packets has come for some time. The bytes
   * are known to be the file only if the report has no failure. It can be called once.
   *
   * @param store is called if the file is whole, before its sender is told so
   */
  public FileReport receive(Duration silence, Store store) throws IOException {
    heard = System.nanoTime();
    long longest = TimeUnit.NANOSECONDS.convert(silence);
    serve(() -> file.isDecided() || spool.failure() != null ? 0 : timeLeft(longest));
    if (!file.isDecided() && spool.failure() == null) {
      endpoint.finish(System.nanoTime());
    }
    Optional<String> failure = file.failure();
    if (failure.isEmpty()) {
      spool.thenStore(store);
    }
    while (!spool.isDone()) {
      long due = System.nanoTime() + FileSender.HEARTBEAT;
      serve(() -> spool.isDone() ? 0 : due - System.nanoTime());
      for (Peer peer : waiting()) {
        endpoint.send(peer, ByteBuffer.allocate(0), unheard -> {}, System.nanoTime());
      }
    }
    IOException error = spool.failure();
    String cause = error != null ? error.getMessage() : failure.orElse(null);
    waiting().forEach(peer -> tell(peer, cause == null ? "" : "the receiver failed: " + cause));
    heard = System.nanoTime();
    serve(() -> endpoint.isDrained() ? 0 : timeLeft(FAREWELL));
    if (endpoint.isDrained()) {
      sockets.drain(endpoint, port);
    }
    endpoint.finish(System.nanoTime());
    if (error != null) {
      throw error;
    }
    long delivered = file.generationsDelivered();
    long lost = Math.max(file.generationsLost(), delivered > 0 ? 0 : counts().generationsLost());
    return new FileReport(file.length(), delivered, lost, counts().repairs(), failure);
  }

  private List<Peer> waiting() {
    return senders.keySet().stream().filter(senders::get).toList();
  }

  /** Ends the stream to a sender with an empty text if its file is stored, or else the cause. */
  private void tell(Peer sender, String verdict) {
    String text = verdict.substring(0, Math.min(verdict.length(), LONGEST_CAUSE));
    endpoint.sendLast(
        sender, StandardCharsets.UTF_8.encode(text), unheard -> {}, System.nanoTime());
  }

  /** The sender is not silent while it has been told to wait. */
  private long timeLeft(long longest) {
    heard = spool.hasRoom() ? heard : System.nanoTime();
    return longest - (System.nanoTime() - heard);
  }

  /** A pause of this process must time nothing out, so the waiting datagrams are read first. */
  private void serve(LongSupplier timeLeft) throws IOException {
    long delay = 0;
    do {
      sockets.read(Math.min(delay, timeLeft.getAsLong()));
      endpoint.resume();
      delay = endpoint.poll(port, System.nanoTime());
    } while (timeLeft.getAsLong() > 0);
  }

  private void accept(ByteBuffer packet, InetSocketAddress sender) {
    long now = System.nanoTime();
    boolean concerns =
        !file.isDecided() && PacketHeader.read(packet).filter(file::concerns).isPresent();
    heard = concerns ? now : heard;
    endpoint.accept(packet, sender, now);
  }

  /** Closes its socket. */
  @Override
  public void close() throws IOException {
    spool.close();
    sockets.close();
  }
}
