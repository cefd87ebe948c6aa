package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Stamp;

/** Endpoints and relays, joined by bad links, in virtual time. */
final class Network {
  static final long MS = 1_000_000;

  /** What a link does to its packets. A tenth of them are up to {@code jitter} late. */
  record Weather(double loss, double pollution, double duplication, long delay, long jitter) {
    static final Weather PERFECT = new Weather(0, 0, 0, MS / 10, 0);

    static Weather of(double loss, double pollution) {
      return new Weather(loss, pollution, 0, MS / 10, 5 * MS);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Datagram(byte[] bytes, InetSocketAddress from, InetSocketAddress to) {
    boolean isControl() {
      return ControlPacket.matches(ByteBuffer.wrap(bytes));
    }

    Header header() {
      return new HeaderReader().ofPacket(ByteBuffer.wrap(bytes)).orElseThrow();
    }

    int stamp() {
      return Stamp.read(ByteBuffer.wrap(bytes));
    }

    /** Other bytes under its stamp, as a forger would send them. */
    Datagram forged(byte[] other) {
      Stamp.write(ByteBuffer.wrap(other), stamp());
      return new Datagram(other, from, to);
    }

    Datagram flipped() {
      byte[] other = bytes.clone();
      other[other.length - 1] ^= 1;
      return new Datagram(other, from, to);
    }

    Datagram from(InetSocketAddress other) {
      return new Datagram(bytes, other, to);
    }
  }

  /** What a listener throws on purpose. The engine's log of it is left out. */
  static final class Planted extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = Logger.getLogger(Endpoint.class.getName());

    static {
      LOG.setFilter(entry -> !(entry.getThrown() instanceof Planted));
    }
  }

  private record Step(long time, long serial, Runnable task) {}

  abstract class Node {
    final InetSocketAddress address = address(nodes.size() + 1);

    /** The chance that its socket is full. */
    double fullness;

    Predicate<InetSocketAddress> refuses = to -> false;
    private long wakesAt = Long.MAX_VALUE;

    Node() {
      nodes.put(address, this);
    }

    abstract void accept(ByteBuffer packet, InetSocketAddress from);

    abstract long poll();

    void emit(ByteBuffer packet, InetSocketAddress to) throws IOException {
      if (fullness > 0 && random.nextDouble() < fullness) {
        throw new PacketSink.Full();
      }
      if (refuses.test(to)) {
        throw new IOException("no route");
      }
      byte[] bytes = new byte[packet.remaining()];
      packet.get(bytes);
      carry(new Datagram(bytes, address, to));
    }

    void wake(long delay) {
      long time = now + delay;
      if (delay != Long.MAX_VALUE && time < wakesAt) {
        wakesAt = time;
        at(
            time,
            () -> {
              if (wakesAt == time) {
                wakesAt = Long.MAX_VALUE;
                wake(Math.max(poll(), 1000));
              }
            });
      }
    }
  }

  final class Host extends Node implements Endpoint.Listener {
    final LinkOptions options;
    final List<byte[]> messages = new ArrayList<>();
    final List<LinkEvent> events = new ArrayList<>();
    final List<LinkTrouble> troubles = new ArrayList<>();
    final List<IOException> failures = new ArrayList<>();
    BiConsumer<Peer, byte[]> reader = (peer, message) -> messages.add(message);
    Consumer<LinkEvent> watcher = events::add;
    Endpoint endpoint;
    int succeeded;
    private int permits = Integer.MAX_VALUE;
    private boolean gone;

    Host(LinkOptions options) {
      this.options = options;
      restart();
    }

    void restart() {
      endpoint = new Endpoint(options.withSeed(random.nextLong()), this, now);
    }

    void send(Node to, byte[] message) {
      send(endpoint.peerAt(to.address, now), message);
    }

    void send(Peer peer, byte[] message) {
      send(
          peer,
          message,
          failure -> {
            if (failure == null) {
              succeeded++;
            } else {
              failures.add(failure);
            }
          });
    }

    void send(Peer peer, byte[] message, Endpoint.Receipt receipt) {
      endpoint.send(peer, ByteBuffer.wrap(message), receipt, now);
      wake(0);
    }

    List<String> causes() {
      return failures.stream().map(IOException::getMessage).toList();
    }

    /** From now on it takes so many more messages. */
    void permit(int count) {
      permits = count;
      endpoint.resume();
      wake(0);
    }

    void shutDown() {
      endpoint.shutDown(now);
      wake(0);
    }

    /** Ends it without a word. */
    void vanish() {
      endpoint.finish(now);
      gone = true;
    }

    @Override
    public boolean isReady(Peer peer) {
      return permits > 0;
    }

    long count(LinkEvent.Kind kind) {
      return events.stream().filter(e -> e.kind() == kind).mapToLong(LinkEvent::count).sum();
    }

    @Override
    public void message(Peer peer, ByteBuffer message) {
      byte[] bytes = new byte[message.remaining()];
      message.get(bytes);
      permits--;
      reader.accept(peer, bytes);
    }

    @Override
    public void trouble(LinkTrouble trouble) {
      troubles.add(trouble);
    }

    @Override
    public void event(LinkEvent event) {
      watcher.accept(event);
    }

    @Override
    void accept(ByteBuffer packet, InetSocketAddress from) {
      if (!gone) {
        endpoint.accept(packet, from, now);
      }
    }

    @Override
    long poll() {
      return endpoint.poll(this::emit, now);
    }
  }

  final class Hop extends Node {
    final Relay relay;

    Hop(LinkOptions options, List<InetSocketAddress> recipients) {
      relay = new Relay(options.withSeed(random.nextLong()), recipients, this::emit);
    }

    @Override
    void accept(ByteBuffer packet, InetSocketAddress from) {
      relay.accept(packet, from, now);
    }

    @Override
    long poll() {
      return relay.poll(now);
    }
  }

  final SplittableRandom random;
  Function<Datagram, Weather> weather = datagram -> Weather.PERFECT;

  /** Sees each datagram as it is sent, and says whether it goes on. */
  Predicate<Datagram> tap = datagram -> true;

  long now = -5000 * MS;
  long wireBytes;

  /** The bytes that bottlenecks were given, with the headers of IP and UDP. */
  long linkBytes;

  UnaryOperator<Datagram> change = datagram -> datagram;

  private final Map<List<InetSocketAddress>, Bottleneck> bottlenecks = new HashMap<>();

  private final Map<InetSocketAddress, Node> nodes = new HashMap<>();
  private final PriorityQueue<Step> steps =
      new PriorityQueue<>(Comparator.comparingLong(Step::time).thenComparingLong(Step::serial));
  private long serial;

  Network(long seed) {
    random = new SplittableRandom(seed);
  }

  static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  Host host(LinkOptions options) {
    return new Host(options);
  }

  Hop hop(LinkOptions options, Node... next) {
    return new Hop(options, Arrays.stream(next).map(node -> node.address).toList());
  }

  Hop hop(LinkOptions options, InetSocketAddress... next) {
    return new Hop(options, List.of(next));
  }

  /** The one packet of a generation with n = k = 1. */
  static Datagram lone(
      Header header, byte[] message, InetSocketAddress from, InetSocketAddress to) {
    var packet = ByteBuffer.allocate(header.shape().packetSize()).put(header.toBytes());
    Stamp.write(packet.put((byte) 1).put(message).flip(), Stamp.of(0, false, 0));
    return new Datagram(packet.array(), from, to);
  }

  /** The datagram's header, and then noise. */
  Datagram noiseLike(Datagram datagram) {
    byte[] noise = bytes(datagram.bytes.length);
    System.arraycopy(datagram.bytes, 0, noise, 0, Header.SIZE);
    return datagram.forged(noise);
  }

  byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  void at(long time, Runnable task) {
    steps.add(new Step(time, serial++, task));
  }

  Bottleneck join(InetSocketAddress from, InetSocketAddress to, Bottleneck link) {
    bottlenecks.put(List.of(from, to), link);
    return link;
  }

  /** A node that only forwards between two others, so that a path has an address of its own. */
  Node wire(InetSocketAddress one, InetSocketAddress other) {
    return new Node() {
      @Override
      void accept(ByteBuffer packet, InetSocketAddress from) {
        byte[] bytes = ByteBuffer.allocate(packet.remaining()).put(packet).array();
        carry(new Datagram(bytes, address, from.equals(one) ? other : one));
      }

      @Override
      long poll() {
        return Long.MAX_VALUE;
      }
    };
  }

  private void carry(Datagram sent) {
    Datagram datagram = change.apply(sent);
    wireBytes += datagram.bytes.length;
    Weather link = weather.apply(datagram);
    if (!tap.test(datagram) || random.nextDouble() < link.loss) {
      return;
    }
    Bottleneck real = bottlenecks.get(List.of(datagram.from, datagram.to));
    if (real != null) {
      linkBytes += datagram.bytes.length + Bottleneck.HEADERS;
      long arrives = real.carry(datagram.bytes.length, now, random);
      if (arrives != Long.MIN_VALUE) {
        at(arrives, () -> inject(datagram));
      }
      return;
    }
    byte[] bytes = random.nextDouble() < link.pollution ? polluted(datagram.bytes) : datagram.bytes;
    do {
      long late = link.jitter > 0 && random.nextInt(10) == 0 ? random.nextLong(link.jitter) : 0;
      at(now + link.delay + late, () -> inject(new Datagram(bytes, datagram.from, datagram.to)));
    } while (random.nextDouble() < link.duplication);
  }

  /** Changes one byte, or all from some place on. A forger, half the time, mends the checksum. */
  private byte[] polluted(byte[] packet) {
    byte[] bytes = packet.clone();
    int from = random.nextInt(bytes.length);
    for (int i = from, end = random.nextBoolean() ? from + 1 : bytes.length; i < end; i++) {
      bytes[i] ^= (byte) random.nextInt(1, 256);
    }
    ByteBuffer changed = ByteBuffer.wrap(bytes);
    if (from >= Header.SIZE && Stamp.isOn(changed) && random.nextBoolean()) {
      Stamp.write(changed, Stamp.read(changed));
    }
    return bytes;
  }

  /** Keeps each coded packet from now on, and lets only control packets go on. */
  List<Datagram> capture() {
    List<Datagram> captured = new ArrayList<>();
    tap = datagram -> datagram.isControl() || !captured.add(datagram);
    return captured;
  }

  /** Keeps each datagram from now on, and lets none go on. */
  List<Datagram> captureAll() {
    List<Datagram> captured = new ArrayList<>();
    tap = datagram -> !captured.add(datagram);
    return captured;
  }

  void inject(Datagram datagram) {
    Node node = nodes.get(datagram.to);
    if (node != null) {
      node.accept(ByteBuffer.wrap(datagram.bytes), datagram.from);
      node.wake(0);
    }
  }

  void pass(long time) {
    long end = now + time;
    while (!steps.isEmpty() && steps.peek().time <= end) {
      now = steps.peek().time;
      steps.poll().task.run();
    }
    now = end;
  }
}
