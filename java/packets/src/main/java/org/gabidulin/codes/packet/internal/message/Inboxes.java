package org.gabidulin.codes.packet.internal.message;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.jspecify.annotations.Nullable;

/**
 * What the inboxes of an endpoint share: the memory for messages that are half received.
 *
 * <p>The room for one longest message is set aside for a single <em>favoured</em> inbox. So one
 * message can always be finished, while the others wait and push back on their senders.
 */
public final class Inboxes {
  private static final long RETRY = 100 * Timers.MILLISECOND;

  final Context context;

  /** Those that hold data which cannot be handed over yet, in the order of their turns. */
  private final Set<Inbox> waiting = new LinkedHashSet<>();

  private final Timers.Alarm alarm;
  private @Nullable Inbox favoured;
  private long bytes;

  /** Whether the application takes no more reliable messages. */
  boolean closed;

  public Inboxes(Context context) {
    this.context = context;
    this.alarm = context.timers.alarm(this::retry);
  }

  public void close() {
    closed = true;
  }

  /** Makes the inboxes that wait try again, when the alarms next ring. */
  public void resume() {
    alarm.setBy(waiting.isEmpty() ? Timers.NEVER : context.now());
  }

  /** An inbox that gets nothing done keeps its place in the line. */
  void setWaiting(Inbox inbox, boolean waits, boolean moved) {
    if (!waiting.isEmpty() && (moved || !waits)) {
      waiting.remove(inbox);
    }
    if (waits) {
      waiting.add(inbox);
      alarm.setBy(context.now() + RETRY);
    }
  }

  private void retry() {
    if (favoured != null && favoured.hasStalled()) {
      favoured.dropHalf();
    }
    List.copyOf(waiting).forEach(Inbox::hand);
  }

  /** Takes more memory for an inbox, unless it has to wait. */
  boolean reserve(Inbox inbox, long more) {
    Settings settings = context.settings;
    if (bytes + more > settings.maxBytes - settings.maxMessageSize) {
      favoured = favoured == null ? inbox : favoured;
      if (favoured != inbox) {
        return false;
      }
    }
    bytes += more;
    return true;
  }

  void release(Inbox inbox, long all) {
    bytes -= all;
    favoured = favoured == inbox ? null : favoured;
    resume();
  }
}
