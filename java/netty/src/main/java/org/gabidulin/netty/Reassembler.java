package org.gabidulin.netty;

import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.internal.wire.Fragments;

/** Joins fragments into messages. Unfinished messages are bounded in number, bytes and age. */
final class Reassembler {
  private static final int MAX_UNFINISHED = 1024;

  /** All unfinished messages together may hold this many of the largest size. */
  private static final int LARGEST_AT_ONCE = 4;

  /** Not by its sizes, which in format 2 change from one generation to the next. */
  private record Stream(Mixing mixing, int redundancy, long id) {}

  private record Unfinished(ByteArrayOutputStream bytes, long touched) {}

  private final int maxMessageSize;
  private final Consumer<Object> output;

  /** The least recently touched first. */
  private final Map<Stream, Unfinished> unfinished = new LinkedHashMap<>();

  private long held;

  /** The output gets, in order, each message as a buffer, each loss and each dropped message. */
  Reassembler(int maxMessageSize, Consumer<Object> output) {
    this.maxMessageSize = maxMessageSize;
    this.output = output;
  }

  void accept(Outcome outcome, long now) {
    PacketFormat format = outcome.header().format();
    Stream stream = new Stream(format.mixing(), format.n() - format.k(), outcome.header().stream());
    if (!(outcome instanceof Outcome.Delivered delivered)) {
      forget(stream);
      output.accept(outcome);
      return;
    }
    ByteBuffer data = delivered.data();
    while (data.hasRemaining()) {
      int header = data.remaining() < Fragments.HEADER_SIZE ? Fragments.LENGTH : data.getInt();
      int length = header & Fragments.LENGTH;
      if (length > data.remaining()) {
        drop(stream, "the generation does not hold messages");
        return;
      }
      fragment(stream, header, data.slice(data.position(), length), now);
      data.position(data.position() + length);
    }
    while (unfinished.size() > MAX_UNFINISHED || held > (long) LARGEST_AT_ONCE * maxMessageSize) {
      drop(unfinished.keySet().iterator().next(), "too many messages are unfinished");
    }
  }

  private void fragment(Stream stream, int header, ByteBuffer bytes, long now) {
    boolean starts = (header & Fragments.STARTS) != 0;
    boolean ends = (header & Fragments.ENDS) != 0;
    Unfinished before = unfinished.get(stream);
    forget(stream);
    if (!starts && before == null) {
      return; // the rest of a message whose loss has been reported
    }
    ByteArrayOutputStream message =
        starts || before == null ? new ByteArrayOutputStream(0) : before.bytes;
    if (bytes.remaining() > maxMessageSize - message.size()) {
      drop(stream, "it is longer than " + maxMessageSize + " bytes");
    } else if (starts && ends) {
      output.accept(Unpooled.wrappedBuffer(bytes));
    } else {
      message.write(bytes.array(), bytes.arrayOffset(), bytes.remaining());
      if (ends) {
        output.accept(Unpooled.wrappedBuffer(message.toByteArray()));
      } else {
        unfinished.put(stream, new Unfinished(message, now));
        held += message.size();
      }
    }
  }

  /** Drops the messages that have not grown since then. */
  void dropIdleSince(long time) {
    while (!isEmpty() && time - unfinished.values().iterator().next().touched >= 0) {
      drop(unfinished.keySet().iterator().next(), "its end did not come");
    }
  }

  boolean isEmpty() {
    return unfinished.isEmpty();
  }

  private void drop(Stream stream, String reason) {
    forget(stream);
    output.accept(new MessageDropped(stream.id, reason));
  }

  private void forget(Stream stream) {
    Unfinished gone = unfinished.remove(stream);
    held -= gone == null ? 0 : gone.bytes.size();
  }
}
