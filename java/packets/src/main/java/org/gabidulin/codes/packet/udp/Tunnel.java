package org.gabidulin.codes.packet.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.Endpoint;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.gabidulin.codes.packet.link.PacketSink;
import org.gabidulin.codes.packet.link.Peer;
import org.jspecify.annotations.Nullable;

/**
 * One end of a tunnel that protects any UDP application. The near end takes the datagrams of many
 * clients, and sends each client's as a stream of its own. The far end hands them to a server, from
 * one socket for each client. Replies go back the same way.
 *
 * <p>An address to send to may be unresolved. Its name is then followed for as long as the tunnel
 * runs, as is that of one that is resolved.
 */
public final class Tunnel implements Closeable {
  /** Why an end drops a datagram. */
  public enum Drop {
    /** More was offered than the paths carry. */
    OVERLOAD,
    /** It was sent, or waited to be, and may not have arrived. */
    UNDELIVERED,
    /** It came through the tunnel, and no socket would take it. */
    SOCKET,
    /** It came to a client's socket from another host than the server's. */
    STRANGER
  }

  /** When descriptors run out, it leaves the process so many, for so long. */
  private static final int SPARE_DESCRIPTORS = 16;

  private static final long SHORTAGE = 60_000_000_000L;

  private final Sockets sockets = new Sockets();
  private final Endpoint.Listener watcher;
  private final Endpoint endpoint;
  private final Port port;
  private final PacketSink coded;
  private final Map<Drop, AtomicLong> drops = new EnumMap<>(Drop.class);
  private final Endpoint.Receipt receipt =
      failure -> {
        if (failure != null) {
          drop(Drop.UNDELIVERED);
        }
      };

  // At the near end.
  private final List<InetSocketAddress> paths;
  private final Map<InetSocketAddress, Peer> peers = new HashMap<>();
  private final Map<Peer, InetSocketAddress> clients = new HashMap<>();

  // At the far end. The least recently used socket comes first.
  private final @Nullable Name server;
  private final Map<Peer, Remote> exits = new LinkedHashMap<>(16, 0.75f, true);
  private int mostExits;
  private long shortageEnds = System.nanoTime();

  private Tunnel(
      InetSocketAddress listen,
      List<InetSocketAddress> paths,
      @Nullable InetSocketAddress server,
      LinkOptions options,
      Endpoint.Listener watcher)
      throws IOException {
    this.paths = List.copyOf(paths);
    this.watcher = watcher;
    EnumSet.allOf(Drop.class).forEach(cause -> drops.put(cause, new AtomicLong()));
    try {
      this.endpoint = new Endpoint(options, new Arrivals(), System.nanoTime());
      this.server = server == null ? null : new Name(sockets, server);
      this.port = new Port(sockets, listen, server == null ? this::fromClient : this::fromTunnel);
      this.coded = server == null ? Remote.toEach(sockets, paths, this::fromTunnel) : port;
    } catch (IOException | RuntimeException e) {
      sockets.close();
      throw e;
    }
    Rehearsal.run(options);
  }

  /**
   * Opens the end to which an application sends.
   *
   * @param paths for each path, the far end or the first relay on the way to it
   * @param watcher gets the events and the troubles, on the thread that runs the tunnel
   */
  public static Tunnel near(
      InetSocketAddress listen,
      List<InetSocketAddress> paths,
      LinkOptions options,
      Endpoint.Listener watcher)
      throws IOException {
    Endpoint.checkPaths(paths);
    return new Tunnel(listen, paths, null, options, watcher);
  }

  /** Opens the end that hands the datagrams to a server, and is otherwise as {@link #near}. */
  public static Tunnel far(
      InetSocketAddress listen,
      InetSocketAddress server,
      LinkOptions options,
      Endpoint.Listener watcher)
      throws IOException {
    return new Tunnel(listen, List.of(), server, options, watcher);
  }

  /** Where it listens. */
  public InetSocketAddress address() {
    return port.address();
  }

  /** What has come through the tunnel. Any thread may call it, and read the result. */
  public Counts counts() {
    return endpoint.counts();
  }

  /** The peers that it knows now. Any thread may call it. */
  public Set<Peer> peers() {
    return endpoint.peers();
  }

  /** How many datagrams this end has dropped for a cause. Any thread may call it. */
  public long dropped(Drop cause) {
    return Objects.requireNonNull(drops.get(cause)).get();
  }

  private void drop(Drop cause) {
    Objects.requireNonNull(drops.get(cause)).incrementAndGet();
  }

  /** Changes {@linkplain LinkOptions#withExtra the extras}. Any thread may call it. */
  public void setExtra(int extra) {
    endpoint.setExtra(extra);
  }

  /** Serves until the thread is interrupted. */
  public void run() throws IOException {
    while (true) {
      sockets.read(endpoint.poll(coded, System.nanoTime()));
    }
  }

  private void fromTunnel(ByteBuffer packet, InetSocketAddress sender) {
    endpoint.accept(packet, sender, System.nanoTime());
  }

  private void fromClient(ByteBuffer datagram, InetSocketAddress client) {
    Peer peer = peers.get(client);
    if (peer == null) {
      peer = endpoint.open(paths, System.nanoTime());
      peers.put(client, peer);
      clients.put(peer, client);
    }
    enter(peer, datagram);
  }

  private void enter(Peer peer, ByteBuffer datagram) {
    long now = System.nanoTime();
    if (endpoint.isOverloaded(peer, now)) {
      drop(Drop.OVERLOAD);
    } else {
      endpoint.send(peer, datagram, receipt, now);
    }
  }

  /** A server may answer from another port than it was asked on, as one of TFTP does. */
  private Remote exitOf(Peer peer, Name to) throws IOException {
    Remote exit = exits.get(peer);
    if (exit != null) {
      return exit;
    }
    Sockets.Reader replies =
        (datagram, sender) -> {
          if (sender.equals(to.given) || sender.getAddress().equals(to.present().getAddress())) {
            var unused = exits.get(peer); // It is now the last to be closed.
            enter(peer, datagram);
          } else {
            drop(Drop.STRANGER);
          }
        };
    exit = new Remote(sockets, to, replies);
    makeRoom();
    try {
      exit.open();
    } catch (SocketException noDescriptor) {
      mostExits = Math.max(exits.size() - SPARE_DESCRIPTORS, 1);
      shortageEnds = System.nanoTime() + SHORTAGE;
      makeRoom();
    }
    exits.put(peer, exit);
    return exit;
  }

  private void makeRoom() throws IOException {
    if (System.nanoTime() - shortageEnds < 0 && exits.size() >= mostExits) {
      for (Iterator<Remote> oldest = exits.values().iterator(); exits.size() >= mostExits; ) {
        oldest.next().close();
        oldest.remove();
      }
      sockets.release();
    }
  }

  private final class Arrivals implements Endpoint.Listener {
    private final Troubles troubles = new Troubles(watcher::trouble);

    @Override
    public void message(Peer peer, ByteBuffer message) {
      InetSocketAddress to = server != null ? server.given : clients.get(peer);
      try {
        if (server != null) {
          exitOf(peer, server).send(message);
        } else if (to != null) {
          port.send(message, to);
        }
      } catch (IOException e) {
        drop(Drop.SOCKET);
        troubles.refused(Objects.requireNonNull(to), e);
      }
    }

    @Override
    public void event(LinkEvent event) {
      if (event.kind() == LinkEvent.Kind.FORGOTTEN) {
        peers.remove(clients.remove(event.peer()));
        Optional.ofNullable(exits.remove(event.peer())).ifPresent(Remote::close);
      }
      watcher.event(event);
    }

    @Override
    public void trouble(LinkTrouble trouble) {
      watcher.trouble(trouble);
    }
  }

  /** Closes its sockets. Call it when {@link #run} has ended. */
  @Override
  public void close() throws IOException {
    sockets.close();
  }
}
