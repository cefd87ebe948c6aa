package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.List;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Hush;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.key.SharedKey;
import org.gabidulin.codes.packet.internal.message.Backlog;
import org.gabidulin.codes.packet.internal.message.Inboxes;
import org.gabidulin.codes.packet.internal.path.Transmitter;
import org.gabidulin.codes.packet.internal.wire.Sealer;

/** What all conversations of an endpoint share, and its calls into the application. */
final class Host {
  final Context context;
  final Settings settings;
  final Endpoint.Listener listener;

  /** Whether the streams carry messages, rather than runs of bytes. */
  final boolean fragments;

  final List<SharedKey> keys;
  final Transmitter transmitter;
  final Inboxes inboxes;

  // What waits for addresses that have echoed no token is kept apart, so that requests in a
  // victim's name cannot hold up the honest peers.
  final Backlog trusted = new Backlog();
  final Backlog doubtful = new Backlog();

  private final Hush<LinkTrouble.Kind> hush = new Hush<>();

  Host(Settings settings, boolean fragments, Endpoint.Listener listener, long now) {
    if (settings.oneWay && settings.reliable) {
      throw new IllegalArgumentException("a one-way link cannot be reliable");
    }
    this.context = new Context(settings);
    context.tick(now);
    this.settings = settings;
    this.listener = listener;
    this.fragments = fragments;
    this.keys = settings.keys.stream().map(SharedKey::new).toList();
    this.transmitter = new Transmitter(context);
    this.inboxes = new Inboxes(context);
  }

  /** Whether a conversation opens with a handshake. */
  boolean shakesHands() {
    return !keys.isEmpty() && !settings.oneWay;
  }

  /** For a conversation that has no handshake. Until a handshake is done, it only tells sizes. */
  Sealer newSealer() {
    return keys.isEmpty() ? Sealer.PLAIN : SharedKey.oneWay(keys);
  }

  /** Says whether the listener was told. */
  boolean tell(LinkTrouble.Kind kind, InetSocketAddress address, String detail) {
    boolean due = hush.allows(kind, context.now());
    if (due) {
      call(() -> listener.trouble(new LinkTrouble(kind, address, detail)));
    }
    return due;
  }

  static System.Logger log() {
    return System.getLogger(Endpoint.class.getName());
  }

  /** A call that throws is logged, and costs nothing else. */
  static void call(Runnable application) {
    try {
      application.run();
    } catch (RuntimeException e) {
      log().log(System.Logger.Level.WARNING, "an endpoint's listener or receipt has thrown", e);
    }
  }
}
