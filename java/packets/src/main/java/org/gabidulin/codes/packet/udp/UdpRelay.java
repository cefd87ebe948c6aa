package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Relay;

/** A {@link Relay} with its sockets: one on which it listens, and one toward its recipients. */
public final class UdpRelay implements Closeable {
  private final Sockets sockets = new Sockets();
  private final List<InetSocketAddress> recipients;
  private final Relay relay;
  private final DatagramChannel listening;
  private final DatagramChannel onward;
  private long heard;

  /** Opens the sockets. Port 0 stands for any free one. */
  public UdpRelay(InetSocketAddress listen, List<InetSocketAddress> recipients, LinkOptions options)
      throws IOException {
    this.recipients = List.copyOf(recipients);
    try {
      this.relay = new Relay(options, recipients, this::send);
      this.listening = sockets.listen(listen, this::accept);
      this.onward = sockets.toward(recipients, this::acceptReply);
    } catch (IOException | RuntimeException e) {
      sockets.close();
      throw e;
    }
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return Sockets.addressOf(listening);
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

  /** The onward socket may be open to more of the network than the user chose to listen to. */
  private void acceptReply(ByteBuffer packet, InetSocketAddress sender) {
    if (recipients.contains(sender)) {
      accept(packet, sender);
    }
  }

  private void send(ByteBuffer packet, InetSocketAddress recipient) throws IOException {
    PacketSink.of(recipients.contains(recipient) ? onward : listening).send(packet, recipient);
  }

  /** Closes its sockets. Call it when {@link #run} has ended. */
  @Override
  public void close() throws IOException {
    sockets.close();
  }
}
