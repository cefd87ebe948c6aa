package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.generation.Decoded;
import org.gabidulin.codes.packet.internal.generation.Inbound;
import org.gabidulin.codes.packet.internal.generation.Reader;
import org.gabidulin.codes.packet.internal.generation.Reporter;
import org.gabidulin.codes.packet.internal.message.Inbox;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;

/** Joins one stream from a peer to its inbox, the peer's paths and the application. */
final class Arrivals implements Reader, Reporter.WayBack {
  final Inbound stream;
  final Inbox inbox;

  private final Conversation conversation;
  private final Peer peer;
  private final Host host;
  private final Runnable forgotten;

  /** The paths that helped with the latest generation, those with no bad packet first. */
  private final Deque<Path> helpful = new ArrayDeque<>(2);

  /** Whether the conversation has begun with this stream, and has not been credited its packets. */
  private boolean first;

  Arrivals(Conversation conversation, Inbound stream, boolean first, Runnable forgotten) {
    this.conversation = conversation;
    this.peer = conversation.peer;
    this.host = conversation.host;
    this.stream = stream;
    this.first = first;
    this.forgotten = forgotten;
    this.inbox = new Inbox(host.inboxes, stream, host.fragments, new Application());
    peer.offersRepair = stream.latest().has(Header.RELIABLE);
    stream.countIn(peer.counts().tally);
  }

  @Override
  public void judged(Object neighbour, int goodBytes, int badPackets) {
    InetSocketAddress address = (InetSocketAddress) neighbour;
    if (goodBytes > 0) {
      Path path = conversation.paths.at(address);
      conversation.meters.helped(path, badPackets);
      if (badPackets == 0) {
        helpful.addFirst(path);
      } else {
        helpful.addLast(path);
      }
      if (first) {
        path.received(goodBytes);
      }
    }
    if (badPackets > 0) {
      peer.counts().tally.blame(address, badPackets);
      conversation.tell(Kind.POLLUTED, address, badPackets);
    }
  }

  /** An address is answered for as long as it does good, and only a new generation replaces it. */
  @Override
  public void decoded(boolean newest) {
    for (Path path : helpful) {
      if (conversation.paths.answerOn(path, present -> newest && !helpful.contains(present))) {
        conversation.publish();
      }
    }
    helpful.clear();
    first = false;
    conversation.heard();
  }

  @Override
  public void delivered(Decoded generation) {
    inbox.add(generation);
  }

  @Override
  public void lost(long from, long count) {
    inbox.hand();
  }

  @Override
  public void overtook(Decoded generation) {
    inbox.overtook(generation);
  }

  @Override
  public boolean isReady() {
    return inbox.isReady();
  }

  @Override
  public boolean isInUse() {
    return peer.wasOpenedHere() || !conversation.isIdle();
  }

  @Override
  public void forgotten() {
    inbox.finish();
    conversation.arrivals.remove(this);
    forgotten.run();
  }

  @Override
  public Reporter.WayBack wayBack() {
    return this;
  }

  @Override
  public Control.Handover handover() {
    return inbox.handover();
  }

  @Override
  public boolean isFull() {
    return inbox.isFull();
  }

  @Override
  public long ownBits() {
    return stream.latest().stream() ^ peer.stream();
  }

  @Override
  public void send(Control report) {
    conversation.paths.send(report);
  }

  private final class Application implements Inbox.Application {
    @Override
    public boolean isReady() {
      return host.listener.isReady(peer);
    }

    @Override
    public void message(ByteBuffer message) {
      Host.call(() -> host.listener.message(peer, message));
    }

    @Override
    public void bytes(Decoded generation) {
      Repairs repairs = new Repairs(generation.lost(), generation.forged(), 0);
      ByteBuffer data = generation.data().slice();
      boolean last = generation.isLast();
      pass(new Outcome.Delivered(headerOf(generation.header()), data, last, repairs));
    }

    @Override
    public void lost(long from, long count) {
      conversation.tell(Kind.LOST, peer.address(), count);
      if (!host.fragments) {
        pass(new Outcome.Lost(headerOf(stream.latest().at(from)), count));
      }
    }

    @Override
    public void dropped() {
      conversation.tell(Kind.DROPPED, peer.address(), 1);
    }

    private void pass(Outcome outcome) {
      Host.call(() -> host.listener.outcome(peer, outcome));
    }

    private static PacketHeader headerOf(Header header) {
      return PacketHeader.read(ByteBuffer.wrap(header.toBytes())).orElseThrow();
    }
  }
}
