package org.gabidulin.codes.packet.link;

import java.security.SecureRandom;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.intake.Timers;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Sealer;

/** What all conversations of an endpoint share. */
final class Station {
  final LinkOptions.Values options;
  final Endpoint.Listener listener;

  /** Whether the streams carry messages, rather than runs of bytes. */
  final boolean fragments;

  final Workspace workspace = new Workspace(RowEngines.usable().get(0));
  final Timers timers = new Timers();
  final Sealer sealer;
  final Outbox outbox;

  /** For ids and tokens. */
  final RandomGenerator secret;

  /** For combinations, which show its output to anyone. */
  final RandomGenerator random;

  /** The streams that may have something to send, in the order of their turns. */
  final Set<Outbound> ready = new LinkedHashSet<>();

  // What waits for addresses that have echoed no token is kept apart, so that requests in a
  // victim's name cannot hold up the honest peers.
  final Backlog trusted = new Backlog(null);
  final Backlog doubtful = new Backlog(null);

  final Joiner.Memory halfReceived;

  volatile int extra;

  Station(LinkOptions.Values options, boolean fragments, Endpoint.Listener listener) {
    this.options = options;
    this.listener = listener;
    this.fragments = fragments;
    this.sealer = new Sealer(options.key);
    this.outbox = new Outbox(options.bitsPerSecond, workspace.pool());
    this.secret = options.seed == null ? new SecureRandom() : new SplittableRandom(options.seed);
    this.random = new SplittableRandom(secret.nextLong());
    this.halfReceived =
        new Joiner.Memory(options.maxMessageSize, options.maxBytes, workspace.pool());
    this.extra = options.extra;
  }
}
