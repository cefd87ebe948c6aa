package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.file.FileReport;
import org.gabidulin.codes.packet.internal.file.FileAssembler;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;

/** Receives one file, in either format, and asks for repair if its sender offers that. */
public final class FileReceiver implements Closeable {
  // In nanoseconds: the silence that is waited for after the last generation. A reliable sender may
  // have missed the last acknowledgement.
  private static final long LINGER = 20_000_000;
  private static final long RELIABLE_LINGER = 1_200_000_000;

  /** In lingers: the longest wait after the last generation, even if packets go on coming. */
  private static final int LONGEST_LINGER = 8;

  private final Sockets sockets = new Sockets();
  private final OutputStream out;
  private final FileAssembler file;
  private final Endpoint endpoint;
  private final DatagramChannel socket;
  private long heard;
  private long linger = LINGER;

  /**
   * Opens the socket. Port 0 stands for any free one.
   *
   * @param stream the id of the stream to take; without one, a second stream is a failure
   * @param out gets the bytes up to the first loss as they come, and is flushed but not closed
   */
  public FileReceiver(
      InetSocketAddress listen, LinkOptions options, OptionalLong stream, OutputStream out)
      throws IOException {
    this.out = out;
    this.file = new FileAssembler(this::write, stream);
    var listener =
        new Endpoint.Listener() {
          @Override
          public void outcome(Peer peer, Outcome outcome) {
            file.accept(outcome);
          }
        };
    LinkOptions patient = options.withPeers(1024, Duration.ofDays(365));
    this.endpoint = Endpoint.ofBytes(patient, listener, System.nanoTime());
    try {
      this.socket = sockets.listen(listen, this::accept);
    } catch (IOException e) {
      sockets.close();
      throw e;
    }
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return Sockets.addressOf(socket);
  }

  /** What has come. Any thread may call it, and read the result. */
  public Counts counts() {
    return endpoint.counts();
  }

  /** Whether the stream has ended or has a rival, so that more packets could not have helped. */
  public boolean isDecided() {
    return file.isDecided();
  }

  /**
   * Receives until the file is decided, or none of its packets has come for some time. The bytes
   * are known to be the file only if the report has no failure. It can be called once.
   */
  public FileReport receive(Duration silence) throws IOException {
    try {
      heard = System.nanoTime();
      long longest = TimeUnit.NANOSECONDS.convert(silence);
      serve(() -> file.isDecided() ? 0 : longest - (System.nanoTime() - heard));
      long decided = System.nanoTime();
      if (file.isDecided()) {
        serve(
            () ->
                linger
                    + Math.min(heard - decided, LONGEST_LINGER * linger)
                    - (System.nanoTime() - decided));
      }
      endpoint.finish(System.nanoTime());
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    out.flush();
    return new FileReport(
        file.length(),
        file.generationsDelivered(),
        file.generationsDelivered() > 0
            ? file.generationsLost()
            : Math.max(file.generationsLost(), counts().generationsLost()),
        counts().repairs(),
        file.failure());
  }

  private void serve(LongSupplier timeLeft) throws IOException {
    PacketSink sink =
        (packet, recipient) -> {
          linger = RELIABLE_LINGER;
          Sockets.offer(socket, packet, recipient);
        };
    for (long delay = 0; ; ) {
      // A pause of this process must time nothing out, so the waiting datagrams are read first.
      sockets.read(Math.min(delay, timeLeft.getAsLong()));
      delay = endpoint.poll(sink, System.nanoTime());
      if (timeLeft.getAsLong() <= 0) {
        return;
      }
      out.flush();
    }
  }

  private void accept(ByteBuffer packet, InetSocketAddress sender) {
    long now = System.nanoTime();
    heard = PacketHeader.read(packet).filter(file::concerns).isPresent() ? now : heard;
    endpoint.accept(packet, sender, now);
  }

  private void write(ByteBuffer piece) {
    try {
      out.write(piece.array(), piece.arrayOffset(), piece.limit());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes its socket. */
  @Override
  public void close() throws IOException {
    sockets.close();
  }
}
