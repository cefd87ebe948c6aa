package org.gabidulin.codes.packet.internal.message;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.generation.Decoded;
import org.gabidulin.codes.packet.internal.generation.Inbound;
import org.gabidulin.codes.packet.internal.generation.Reporter;
import org.gabidulin.codes.packet.internal.wire.Control;

/**
 * Hands one stream's messages to the application, as fast as that takes them, and knows how far it
 * has got. A message that was cut ends one generation, and goes on at the start of the next.
 */
public final class Inbox {
  /** Who gets the messages. Whatever it is given is lent. */
  public interface Application {
    boolean isReady();

    void message(ByteBuffer message);

    /** In place of messages, if the stream is a run of bytes. */
    void bytes(Decoded generation);

    void lost(long first, long count);

    void dropped();
  }

  /** When this much waits for the application, the sender gets no credit. */
  private static final int FULL = 1 << 20;

  private static final byte[] NOTHING = {};

  private final Inboxes shared;
  private final Context context;
  private final Inbound stream;
  private final boolean fragments;
  private final Application application;
  private final ArrayDeque<Decoded> queue = new ArrayDeque<>(2);
  private long bytes;

  /** The first generation that is not all handed over. */
  private long next;

  /** No message that starts in this generation or later has been left out, unless too long. */
  private long whole;

  /** The message that is half received, and its length so far, which is -1 if there is none. */
  private byte[] half = NOTHING;

  private int length = -1;
  private long movedAt;

  public Inbox(Inboxes shared, Inbound stream, boolean fragments, Application application) {
    this.shared = shared;
    this.context = shared.context;
    this.stream = stream;
    this.fragments = fragments;
    this.application = application;
    this.next = stream.next();
    this.whole = next;
  }

  /** Takes the next generation in order. */
  public void add(Decoded generation) {
    queue.add(generation);
    charge(generation.bytes());
    hand();
  }

  /** Unless messages are ordered, hands over those of a generation that waits for earlier ones. */
  public void overtook(Decoded generation) {
    ByteBuffer data = generation.data();
    boolean may = !context.settings.ordered && fragments && generation.mayOvertake();
    while (may && data.remaining() >= Fragments.HEADER_SIZE && isReady()) {
      int header = data.getInt(data.position());
      int size = header ^ (Fragments.STARTS | Fragments.ENDS);
      may = size >= 0 && size <= data.remaining() - Fragments.HEADER_SIZE;
      if (may) {
        deliver(take(data, size));
      }
    }
  }

  public boolean isReady() {
    return queue.isEmpty() && isTaking();
  }

  private boolean isTaking() {
    return !(shared.closed && stream.reporter() != null) && application.isReady();
  }

  public boolean isFull() {
    return bytes > FULL;
  }

  public boolean isHolding() {
    return !queue.isEmpty();
  }

  public Control.Handover handover() {
    Decoded head = queue.peek();
    int offset = head == null || head.number() > next ? 0 : head.data().position();
    int longest = fragments ? context.settings.maxMessageSize : Integer.MAX_VALUE;
    return new Control.Handover(next, offset, whole, longest, !isReady(), shared.closed);
  }

  /** Hands over all that the application and the memory allow. */
  public void hand() {
    boolean moved = false;
    for (Decoded head; ; moved = true) {
      head = queue.peek();
      long coming = head == null ? stream.next() : head.number();
      if (coming > next) {
        discardHalf();
        application.lost(next, coming - next);
        next = coming;
        whole = next;
      }
      if (head == null || !step(head)) {
        break;
      }
      if (!head.data().hasRemaining()) {
        next++;
        charge(-queue.remove().bytes());
        context.workspace.pool().give(head.data().array());
      }
    }
    shared.setWaiting(this, !queue.isEmpty(), moved);
    Reporter reporter = stream.reporter();
    if (moved && reporter != null) {
      reporter.onProgress();
    }
    movedAt = moved ? context.now() : movedAt;
  }

  /** Takes one fragment or one run of bytes from a generation, unless it has to wait. */
  private boolean step(Decoded generation) {
    ByteBuffer data = generation.data();
    if (fragments && !data.hasRemaining()) {
      return true;
    }
    if (!isTaking()) {
      return false;
    }
    if (!generation.fits(fragments)) {
      return refuse(data);
    }
    if (!fragments) {
      application.bytes(generation);
      data.position(data.limit());
      return true;
    }
    int room = data.remaining() - Fragments.HEADER_SIZE;
    int header = room < 0 ? Fragments.LENGTH : data.getInt(data.position());
    int size = header & Fragments.LENGTH;
    boolean starts = (header & Fragments.STARTS) != 0;
    boolean ends = (header & Fragments.ENDS) != 0;
    if (size > room || (!starts && data.position() > 0) || (!ends && size < room)) {
      return refuse(data);
    }
    if (starts && length >= 0) {
      discardHalf();
      application.dropped();
    }
    if (starts && ends) {
      deliver(take(data, size));
    } else if (starts || length >= 0) {
      return join(data, size, ends);
    } else {
      take(data, size); // The rest of a message that is lost or too long.
    }
    return true;
  }

  private boolean refuse(ByteBuffer data) {
    data.position(data.limit());
    whole = next + 1;
    discardHalf();
    application.dropped();
    return true;
  }

  private static ByteBuffer take(ByteBuffer data, int size) {
    int start = data.position() + Fragments.HEADER_SIZE;
    return data.position(start + size).slice(start, size);
  }

  private void deliver(ByteBuffer message) {
    if (message.remaining() > context.settings.maxMessageSize) {
      application.dropped();
    } else {
      application.message(message);
    }
  }

  private boolean join(ByteBuffer data, int size, boolean ends) {
    int before = Math.max(length, 0);
    int most = context.settings.maxMessageSize;
    if (size > most - before) {
      take(data, size);
      discardHalf();
      application.dropped();
      return true;
    }
    if (before + size > half.length) {
      int grown = (int) Math.min(4L * Integer.highestOneBit(before + size), most);
      if (!shared.reserve(this, grown - half.length)) {
        return false;
      }
      byte[] larger = context.workspace.pool().take(grown);
      System.arraycopy(half, 0, larger, 0, before);
      half = larger;
    }
    take(data, size).get(half, before, size);
    length = before + size;
    if (ends) {
      application.message(ByteBuffer.wrap(half, 0, length));
      discardHalf();
    }
    return true;
  }

  /** Whether its sender has let a half message wait until the deadline. */
  boolean hasStalled() {
    return queue.isEmpty() && context.now() - movedAt >= context.settings.deadline;
  }

  /** Gives up the message that is half received. */
  void dropHalf() {
    if (length >= 0) {
      whole = next;
      discardHalf();
      application.dropped();
    }
  }

  private void discardHalf() {
    if (half.length > 0) {
      shared.release(this, half.length);
      context.workspace.pool().give(half);
    }
    half = NOTHING;
    length = -1;
  }

  /** The stream is forgotten: what the application has not taken is lost. */
  public void finish() {
    if (!queue.isEmpty()) {
      application.lost(next, stream.next() - next);
    }
    queue.clear();
    charge(-bytes);
    dropHalf();
    shared.setWaiting(this, false, true);
  }

  private void charge(long more) {
    bytes += more;
    stream.charge(more);
  }
}
