package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;

/**
 * One end of a tunnel that protects any UDP application. The near end takes the datagrams of many
 * clients, and sends each client's as a stream of its own. The far end hands them to a server, from
 * one socket for each client. Replies go back the same way.
 */
public final class Tunnel implements Closeable {
  private static final Endpoint.Receipt UNWATCHED = failure -> {};

  /** Where a peer's messages go. */
  private record Exit(DatagramChannel socket, InetSocketAddress address) {}

  private final Sockets sockets = new Sockets();
  private final Map<Peer, Exit> exits = new HashMap<>();
  private final Map<InetSocketAddress, Peer> clients = new HashMap<>();
  private final boolean near;
  private final InetSocketAddress to;
  private final Consumer<LinkEvent> watcher;
  private final Endpoint endpoint;
  private final DatagramChannel listening;
  private final DatagramChannel coded;

  private Tunnel(
      boolean near,
      InetSocketAddress listen,
      InetSocketAddress to,
      LinkOptions options,
      Consumer<LinkEvent> watcher)
      throws IOException {
    this.near = near;
    this.to = to;
    this.watcher = watcher;
    this.endpoint = new Endpoint(options, new Arrivals(), System.nanoTime());
    try {
      this.listening = sockets.listen(listen, near ? this::fromClient : this::fromTunnel);
      this.coded = near ? sockets.toward(List.of(to), this::fromTunnel) : listening;
    } catch (IOException e) {
      sockets.close();
      throw e;
    }
    Rehearsal.run(options);
  }

  /**
   * Opens the end to which an application sends.
   *
   * @param peer the far end, or a relay on the way to it
   * @param watcher gets the events, on the thread that runs the tunnel
   */
  public static Tunnel near(
      InetSocketAddress listen,
      InetSocketAddress peer,
      LinkOptions options,
      Consumer<LinkEvent> watcher)
      throws IOException {
    return new Tunnel(true, listen, peer, options, watcher);
  }

  /** Opens the end that hands the datagrams to a server, and is otherwise as {@link #near}. */
  public static Tunnel far(
      InetSocketAddress listen,
      InetSocketAddress server,
      LinkOptions options,
      Consumer<LinkEvent> watcher)
      throws IOException {
    return new Tunnel(false, listen, server, options, watcher);
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return Sockets.addressOf(listening);
  }

  /** What has come through the tunnel. Any thread may call it, and read the result. */
  public Counts counts() {
    return endpoint.counts();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    endpoint.setExtra(extra);
  }

  /** Serves until the thread is interrupted. */
  public void run() throws IOException {
    PacketSink sink = PacketSink.of(coded);
    while (true) {
      sockets.read(endpoint.poll(sink, System.nanoTime()));
    }
  }

  private void fromTunnel(ByteBuffer packet, InetSocketAddress sender) {
    endpoint.accept(packet, sender, System.nanoTime());
  }

  private void fromClient(ByteBuffer datagram, InetSocketAddress client) {
    long now = System.nanoTime();
    Peer peer = clients.get(client);
    if (peer == null) {
      peer = endpoint.open(to, now);
      clients.put(client, peer);
      exits.put(peer, new Exit(listening, client));
    }
    endpoint.send(peer, datagram, UNWATCHED, now);
  }

  private Exit toServer(Peer peer) throws IOException {
    Sockets.Reader replies =
        (datagram, sender) -> {
          if (sender.equals(to)) {
            endpoint.send(peer, datagram, UNWATCHED, System.nanoTime());
          }
        };
    return new Exit(sockets.toward(List.of(to), replies), to);
  }

  private final class Arrivals implements Endpoint.Listener {
    @Override
    public void message(Peer peer, ByteBuffer message) {
      if (near && !peer.wasOpenedHere()) {
        return;
      }
      try {
        Exit exit = exits.get(peer);
        if (exit == null) {
          exit = toServer(peer);
          exits.put(peer, exit);
        }
        exit.socket.send(message, exit.address);
      } catch (IOException refused) {
        watcher.accept(new LinkEvent(LinkEvent.Kind.DROPPED, peer, peer.address(), 1));
      }
    }

    @Override
    public void event(LinkEvent event) {
      Exit exit = event.kind() == LinkEvent.Kind.FORGOTTEN ? exits.remove(event.peer()) : null;
      if (exit != null && near) {
        clients.remove(exit.address);
      } else if (exit != null) {
        exit.socket.socket().close();
      }
      watcher.accept(event);
    }
  }

  /** Closes its sockets. Call it when {@link #run} has ended. */
  @Override
  public void close() throws IOException {
    sockets.close();
  }
}
