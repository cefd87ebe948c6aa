package org.gabidulin.codes.packet.internal.message;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;
import org.gabidulin.codes.packet.internal.generation.Outbound;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.path.Paths;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.jspecify.annotations.Nullable;

/**
 * The messages on their way to one peer, and their receipts. A reliable message succeeds when the
 * far application has been handed it. All fail when the deadline passes with no progress, and a
 * receiver that says that its application is slow counts as progress.
 */
public final class Outbox implements Outbound.Owner {
  private static final long USUAL_DELAY = 10 * Timers.MILLISECOND;

  /** Each relay adds the wait for a generation's end, so smaller ones arrive sooner. */
  private static final long RELAYED_DELAY = 6 * Timers.MILLISECOND;

  /** A message that has waited this much longer than it should shows that the path is full. */
  private static final long BACKLOG = 15 * Timers.MILLISECOND;

  private final Context context;
  private final Settings settings;
  private final Paths paths;
  private final Packer packer;
  private final Overload overload = new Overload();
  private final LongConsumer undelivered;
  private final Timers.Alarm alarm;
  private Outbound outbound;
  private long bytes;
  private int headway;

  /** Since when it has waited for its peer in vain. */
  private long stalledSince = Timers.NEVER;

  /**
   * An empty outbox.
   *
   * @param undelivered hears how many reliable generations were given up
   */
  public Outbox(Context context, Paths paths, Outbound.Identity stream, LongConsumer undelivered) {
    this.context = context;
    this.settings = context.settings;
    this.paths = paths;
    this.undelivered = undelivered;
    this.packer = new Packer(stream.fragments());
    this.alarm = context.timers.alarm(this::step);
    this.outbound = new Outbound(context, paths, stream, this);
  }

  /**
   * Goes on in a new stream. What has left in the old one may have been handed over, so it fails
   * and is not sent again.
   */
  public void restart(Outbound.Identity stream) {
    int generations = settings.reliable ? outbound.held() : 0;
    outbound.clear();
    outbound = new Outbound(context, paths, stream, this);
    stalledSince = Timers.NEVER;
    for (Parcel parcel; (parcel = packer.oldest()) != null && parcel.isBegun(); ) {
      settleOldest(new IOException("the peer has restarted"));
    }
    undelivered.accept(generations);
    wake();
  }

  /** Whether a message that came now would only add to a wait that is too long. */
  public boolean isOverloaded() {
    return overload.refuses(
        packer, maxDelay(), context.now(), () -> paths.isSpeedingUp() || paths.isWaiting());
  }

  @Override
  public boolean isBacklogged() {
    return packer.queuedBytes() > 2L * outbound.capacity()
        || packer.waited(context.now()) > maxDelay() + BACKLOG;
  }

  /** Larger generations need less redundancy, and a long path hardly notices their wait. */
  private long maxDelay() {
    Path path = paths.liveliest();
    if (settings.maxDelay >= 0) {
      return settings.maxDelay;
    } else if (!path.isDirect()) {
      return RELAYED_DELAY;
    }
    boolean patient = path.loss.rate() > 0.03 && path.roundTrip.usual() > 4 * USUAL_DELAY;
    return patient ? USUAL_DELAY * 3 / 2 : USUAL_DELAY;
  }

  /**
   * Copies a message into the queue, or fails it at once.
   *
   * @param backlog that of the peers like this one, which may hold up to {@code most} bytes
   */
  public void offer(
      ByteBuffer message,
      boolean last,
      Backlog backlog,
      long most,
      Consumer<@Nullable IOException> receipt) {
    if (packer.isEnding()) {
      receipt.accept(new IOException("the stream has ended"));
    } else if (message.remaining() > settings.maxMessageSize) {
      receipt.accept(
          new IOException("the message is longer than " + settings.maxMessageSize + " bytes"));
    } else if (bytes >= settings.maxBytes / 2 || backlog.unsettled >= most) {
      receipt.accept(new IOException("too many bytes are waiting to be sent"));
    } else {
      Parcel parcel = new Parcel(message, context.now(), backlog, receipt);
      charge(parcel, 1);
      packer.add(parcel, last);
      wake();
    }
  }

  private void charge(Parcel parcel, long sign) {
    bytes += sign * (parcel.length + Parcel.OVERHEAD);
    parcel.backlog.unsettled += sign * (parcel.length + Parcel.OVERHEAD);
  }

  public boolean isBusy() {
    return bytes > 0;
  }

  /** Lets the messages that wait for others leave now. */
  public void hurry() {
    packer.hurry();
    wake();
  }

  @Override
  public void wake() {
    alarm.setBy(context.now());
  }

  private void step() {
    long now = context.now();
    if (outbound.headway() != headway && paths.liveliest().isAnswering()) {
      stalledSince = Timers.NEVER;
    }
    headway = outbound.headway();
    if (now - stalledSince >= settings.deadline) {
      fail(paths.trouble());
      tellGone();
    }
    if (awaitsReport() && outbound.probeDue() <= now) {
      outbound.probe();
      if (outbound.held() == 0) {
        tellGone();
      }
    }
    outbound.repair();
    long due;
    do {
      due = packer.due(outbound.capacity(), maxDelay());
    } while (due <= now && outbound.launch(() -> packer.nextLength(outbound.capacity())));
    boolean waits = awaitsReport() || (isBusy() && paths.isWaiting());
    stalledSince = waits ? Math.min(stalledSince, now) : Timers.NEVER;
    alarm.setBy(Math.min(due > now ? due : Timers.NEVER, paths.nextChallenge()));
    alarm.setBy(waits ? stalledSince + settings.deadline : Timers.NEVER);
    alarm.setBy(awaitsReport() ? Math.max(outbound.probeDue(), now + 1) : Timers.NEVER);
  }

  /** Whether only the receiver's word can move the oldest message on. */
  private boolean awaitsReport() {
    Parcel oldest = packer.oldest();
    return settings.reliable && oldest != null && (oldest.isBegun() || !outbound.hasCredit());
  }

  @Override
  public boolean fill(long number, ByteBuffer data) {
    return packer.pack(number, data, context.now());
  }

  @Override
  public void left(long number, @Nullable IOException failure) {
    for (Parcel parcel;
        (parcel = packer.oldest()) != null
            && (failure == null ? parcel.last : parcel.first) <= number; ) {
      settleOldest(failure);
    }
  }

  /** Acts on a report, unless it is of another stream, impossible or old. */
  public boolean accept(Control.Report report) {
    long oldest = outbound.oldest();
    if (!outbound.accept(report)) {
      return false;
    }
    Control.Handover handover = report.handover();
    boolean progress = handover.holding() || outbound.oldest() > oldest;
    for (Parcel parcel;
        (parcel = packer.oldest()) != null
            && parcel.endsBy(handover.generation(), handover.offset()); ) {
      settleOldest(verdict(parcel, handover));
      progress = true;
    }
    stalledSince = progress ? Timers.NEVER : stalledSince;
    if (handover.closed()) {
      fail(new IOException("the peer has closed"));
    }
    if (handover.closed() || report.next() < outbound.oldest()) {
      tellGone();
    }
    wake();
    return true;
  }

  private static @Nullable IOException verdict(Parcel parcel, Control.Handover handover) {
    if (parcel.length > handover.longest()) {
      return new IOException("the peer takes no message above " + handover.longest() + " bytes");
    }
    return parcel.first < handover.whole()
        ? new IOException("the peer has restarted, or could not use the message")
        : null;
  }

  /** Tells the receiver of a reliable stream what is no longer held. */
  public void tellGone() {
    if (settings.reliable && outbound.oldest() > 0) {
      paths.send(new Control.Gone(outbound.ownBits(), outbound.oldest(), !isBusy()));
    }
  }

  private void settleOldest(@Nullable IOException failure) {
    Parcel parcel = packer.removeOldest();
    charge(parcel, -1);
    parcel.receipt.accept(failure);
  }

  /** Gives up all that it holds, but not what a receipt then sends. */
  public void fail(IOException failure) {
    int generations = settings.reliable ? outbound.held() : 0;
    outbound.clear();
    stalledSince = Timers.NEVER;
    for (int left = packer.queue.size() + packer.packed.size(); left > 0; left--) {
      settleOldest(failure);
    }
    undelivered.accept(generations);
  }
}
