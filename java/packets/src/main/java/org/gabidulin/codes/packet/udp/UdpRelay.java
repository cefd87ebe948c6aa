package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Relay;

/** A {@link Relay} with its sockets: a port on which it listens, and one toward each recipient. */
public final class UdpRelay implements Closeable {
  private final Sockets sockets = new Sockets();
  private final List<InetSocketAddress> recipients;
  private final Troubles troubles;
  private final Relay relay;
  private final Port port;
  private final PacketSink onward;
  private long heard;

  /**
   * Opens the sockets. Port 0 stands for any free one.
   *
   * @param watcher hears when a socket refuses packets, which counts as their loss
   */
  public UdpRelay(
      InetSocketAddress listen,
      List<InetSocketAddress> recipients,
      LinkOptions options,
      Consumer<LinkTrouble> watcher)
      throws IOException {
    this.recipients = List.copyOf(recipients);
    this.troubles = new Troubles(watcher);
    try {
      this.relay = new Relay(options, recipients, this::send);
      this.port = new Port(sockets, listen, this::accept);
      this.onward = Remote.toEach(sockets, recipients, this::acceptReply);
    } catch (IOException | RuntimeException e) {
      sockets.close();
      throw e;
    }
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return port.address();
  }

  /** The relay itself, for its count and its extras. */
  public Relay relay() {
    return relay;
  }

  /** Serves until nothing new has come for some time. */
  public void run(Duration silence) throws IOException {
    long longest = TimeUnit.NANOSECONDS.convert(silence);
    heard = System.nanoTime();
    for (long now = heard; now - heard < longest; now = System.nanoTime()) {
      sockets.read(Math.min(relay.poll(now), longest - (now - heard)));
    }
    relay.finish();
  }

  private void accept(ByteBuffer packet, InetSocketAddress sender) {
    long now = System.nanoTime();
    heard = relay.accept(packet, sender, now) ? now : heard;
  }

  /** An onward socket may be open to more of the network than the user chose to listen to. */
  private void acceptReply(ByteBuffer packet, InetSocketAddress sender) {
    if (recipients.contains(sender)) {
      accept(packet, sender);
    }
  }

  private void send(ByteBuffer packet, InetSocketAddress recipient) throws IOException {
    try {
      (recipients.contains(recipient) ? onward : port).send(packet, recipient);
    } catch (IOException e) {
      troubles.refused(recipient, e);
      throw e;
    }
  }

  /** Closes its sockets. Call it when {@link #run} has ended. */
  @Override
  public void close() throws IOException {
    sockets.close();
  }
}
