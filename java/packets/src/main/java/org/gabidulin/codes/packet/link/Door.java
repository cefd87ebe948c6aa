package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.common.Tally.Count;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Stamp;
import org.jspecify.annotations.Nullable;

/** Sorts the datagrams that come to an endpoint. What is for nobody is dropped and counted. */
final class Door {
  private final Host host;
  private final Directory directory;
  private final HeaderReader headers = new HeaderReader();

  Door(Host host, Directory directory) {
    this.host = host;
    this.directory = directory;
  }

  void accept(ByteBuffer packet, InetSocketAddress sender) {
    if (!(ControlPacket.matches(packet) ? control(packet, sender) : coded(packet, sender))) {
      host.context.total.add(Count.RECEIVED, 1);
      host.context.total.add(Count.BAD, 1);
    }
  }

  private boolean refuse(LinkTrouble.Kind kind, InetSocketAddress sender) {
    host.tell(kind, sender, "");
    return false;
  }

  private boolean control(ByteBuffer packet, InetSocketAddress sender) {
    long opener = ControlPacket.opener(packet);
    boolean reply = ControlPacket.has(packet, Header.REPLY);
    Conversation conversation = directory.find(opener, reply);
    if (ControlPacket.has(packet, ControlPacket.HANDSHAKE)) {
      return handshake(packet, sender, reply ? conversation : null);
    }
    boolean hop = ControlPacket.has(packet, ControlPacket.HOP);
    Sealer sealer = directory.keysOf(opener, reply);
    Control control = sealer == null ? null : ControlPacket.read(packet, sealer);
    if (control == null && !reply && !hop && directory.porter != null) {
      directory.porter.doubt(opener);
    }
    if (sealer == null || control == null || (conversation == null && hop)) {
      return false;
    }
    int on = (int) control.path();
    if (conversation == null && directory.porter != null) {
      directory.arrivingOn = on;
      conversation = directory.admit(opener, sealer, sender);
    }
    if (conversation == null) {
      return control instanceof Control.Ping ping && answer(ping, opener, sender);
    }
    Path from = conversation.paths.arrival(sender, on);
    if (hop) {
      return from.address.equals(sender) && conversation.paths.accept(control, from);
    }
    from.received(packet.remaining());
    conversation.heard();
    if (!conversation.accept(control, from)) {
      conversation.peer.counts().tally.add(Count.RECEIVED, 1);
      conversation.peer.counts().tally.add(Count.LATE, 1);
    }
    return true;
  }

  private boolean handshake(
      ByteBuffer packet, InetSocketAddress sender, @Nullable Conversation opened) {
    if (ControlPacket.has(packet, Header.REPLY)) {
      return opened != null
          && opened.greeter != null
          && opened.greeter.accept(ControlPacket.opener(packet), packet, opened.paths.at(sender));
    }
    if (directory.porter != null) {
      return directory.porter.accept(packet, sender);
    }
    return refuse(
        host.keys.isEmpty() ? LinkTrouble.Kind.WRONG_KEY : LinkTrouble.Kind.OTHER_MODE, sender);
  }

  /** Without a key, a sender whose stream is not known yet may still learn that its path works. */
  private boolean answer(Control.Ping ping, long opener, InetSocketAddress sender) {
    return host.keys.isEmpty()
        && host.transmitter.addUrgent(
            ControlPacket.write(ping.answer(), opener, true, Sealer.PLAIN), sender, null);
  }

  /** Stored packets are taken as a one-way stream. Those of an older conversation are not. */
  private boolean coded(ByteBuffer packet, InetSocketAddress sender) {
    boolean stamped = Stamp.isOn(packet);
    Header header = host.settings.admit(headers, packet);
    if (header == null) {
      if (stamped && headers.ofPacket(packet).isEmpty()) {
        host.context.total.blame(sender, 1);
      }
      boolean olderControl = Header.hasMagic(packet) && packet.get(packet.position() + 2) < 0;
      return olderControl && refuse(LinkTrouble.Kind.OTHER_FORMAT, sender);
    }
    if (!stamped && header.version() == 2) {
      host.tell(LinkTrouble.Kind.OTHER_FORMAT, sender, "");
    }
    if (header.has(Header.KEYED) == host.keys.isEmpty()) {
      return stamped && refuse(LinkTrouble.Kind.WRONG_KEY, sender);
    }
    int stamp = Stamp.read(packet);
    if (stamped && host.shakesHands() && Stamp.path(stamp) == Stamp.ONE_WAY) {
      return refuse(LinkTrouble.Kind.OTHER_MODE, sender);
    }
    boolean reply = header.has(Header.REPLY);
    boolean older = !stamped && (header.has(Header.RELIABLE) || host.shakesHands());
    boolean own = !reply && host.settings.oneWay && directory.find(header.stream(), true) != null;
    boolean needsKeys = reply || host.shakesHands();
    if (older || own || (needsKeys && directory.keysOf(header.stream(), reply) == null)) {
      return false;
    }
    take(header, packet, stamp, sender);
    return true;
  }

  private void take(Header header, ByteBuffer packet, int stamp, InetSocketAddress sender) {
    boolean reply = header.has(Header.REPLY);
    Conversation known = directory.find(header.stream(), reply);
    directory.arrivingOn = Stamp.path(stamp);
    if (known != null) {
      known.paths.arrival(sender, directory.arrivingOn).received(packet.remaining());
    }
    directory.receiver.accept(header, packet, sender);
    Conversation conversation = directory.find(header.stream(), reply);
    if (conversation != null) {
      conversation.meters.add(stamp, conversation.paths.arrival(sender, directory.arrivingOn));
      directory.trim(conversation);
    }
  }
}
