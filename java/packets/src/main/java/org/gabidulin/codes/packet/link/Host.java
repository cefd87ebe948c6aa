package org.gabidulin.codes.packet.link;

import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.message.Backlog;
import org.gabidulin.codes.packet.internal.message.Inboxes;
import org.gabidulin.codes.packet.internal.path.Transmitter;
import org.gabidulin.codes.packet.internal.wire.Sealer;

/** What all conversations of an endpoint share, and its calls into the application. */
final class Host {
  private static final System.Logger LOG = System.getLogger(Endpoint.class.getName());

  final Context context;
  final Settings settings;
  final Endpoint.Listener listener;

  /** Whether the streams carry messages, rather than runs of bytes. */
  final boolean fragments;

  final Sealer sealer;
  final Transmitter transmitter;
  final Inboxes inboxes;

  // What waits for addresses that have echoed no token is kept apart, so that requests in a
  // victim's name cannot hold up the honest peers.
  final Backlog trusted = new Backlog();
  final Backlog doubtful = new Backlog();

  Host(Settings settings, boolean fragments, Endpoint.Listener listener, long now) {
    this.context = new Context(settings);
    context.tick(now);
    this.settings = settings;
    this.listener = listener;
    this.fragments = fragments;
    this.sealer = Sealer.of(settings.key);
    this.transmitter = new Transmitter(context);
    this.inboxes = new Inboxes(context);
  }

  /** A call that throws is logged, and costs nothing else. */
  static void call(Runnable application) {
    try {
      application.run();
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "an endpoint's listener or receipt has thrown", e);
    }
  }
}
