package org.gabidulin.codes.packet.internal.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.jspecify.annotations.Nullable;

/**
 * Writes the file that a stream's generations hold, up to the first loss, and judges whether it is
 * whole. It follows the stream that was asked for, or else the first that delivers anything.
 */
public final class FileAssembler implements Consumer<Outcome> {
  private static final int MOST_RUNS_NAMED = 1000;

  private final Consumer<ByteBuffer> sink;
  private final OptionalLong wanted;
  private final Seal seal = new Seal();
  private final List<String> lostRuns = new ArrayList<>();

  /** The latest bytes, if they may be the seal. That lies in the last generation if it fits one. */
  private byte[] tail = {};

  private @Nullable PacketHeader followed;
  private @Nullable PacketHeader rival;
  private long next;
  private long delivered;

  /** The end of the losses that the decoder has reported. */
  private long lostUpTo;

  private boolean ended;

  /** The sink gets the file in pieces, each in a heap buffer that it may keep. */
  public FileAssembler(Consumer<ByteBuffer> sink, OptionalLong wanted) {
    this.sink = sink;
    this.wanted = wanted;
  }

  /** Whether a packet or an outcome may belong to the file. */
  public boolean concerns(PacketHeader header) {
    return followed != null
        ? header.stream() == followed.stream() && isAkin(header.format(), followed.format())
        : wanted.isEmpty() || header.stream() == wanted.getAsLong();
  }

  /** In format 2 the sizes change from one generation to the next. */
  private static boolean isAkin(PacketFormat one, PacketFormat other) {
    return one.mixing() == other.mixing() && one.n() - one.k() == other.n() - other.k();
  }

  @Override
  public void accept(Outcome outcome) {
    PacketHeader header = outcome.header();
    if (!concerns(header)) {
      if (wanted.isEmpty() && header.generation() == 0 && outcome instanceof Delivered) {
        rival = header;
      }
    } else if (outcome instanceof Outcome.Lost lost) {
      lostUpTo = Math.max(lostUpTo, header.generation() + lost.count());
    } else if (outcome instanceof Delivered generation && !ended && header.generation() >= next) {
      take(generation);
    }
  }

  private void take(Delivered generation) {
    if (followed == null) {
      followed = generation.header();
      lostUpTo = 0;
    }
    long number = generation.header().generation();
    if (number > next && lostRuns.size() <= MOST_RUNS_NAMED) {
      lostRuns.add(lostRuns.size() < MOST_RUNS_NAMED ? run(next, number) : "more");
    }
    next = number + 1;
    delivered++;
    ended = generation.last();
    if (lostRuns.isEmpty()) {
      boolean holdsTheSeal = generation.header().format().capacity() >= Seal.SIZE;
      write(generation.data(), holdsTheSeal && !ended ? 0 : Seal.SIZE);
    }
  }

  private static String run(long first, long end) {
    return end - first > 1 ? first + "-" + (end - 1) : Long.toString(first);
  }

  private void write(ByteBuffer data, int heldBack) {
    byte[] all = ByteBuffer.allocate(tail.length + data.remaining()).put(tail).put(data).array();
    int length = Math.max(0, all.length - heldBack);
    tail = Arrays.copyOfRange(all, length, all.length);
    seal.update(all, 0, length);
    sink.accept(ByteBuffer.wrap(all, 0, length));
  }

  /** Whether more packets cannot help. */
  public boolean isDecided() {
    return ended || rival != null;
  }

  public long length() {
    return seal.length();
  }

  public long generationsDelivered() {
    return delivered;
  }

  /** Of those that are known to have been sent. */
  public long generationsLost() {
    return (ended ? next : Math.max(next + 1, lostUpTo)) - delivered;
  }

  /** The cause to give when the input holds these streams, and none was asked for. */
  public static String choiceAmong(List<Long> streams) {
    return "there is more than one stream, as when a sender restarts; choose with "
        + streams.stream()
            .map(id -> "--stream " + HexFormat.of().toHexDigits(id))
            .collect(Collectors.joining(" or "));
  }

  /** At the end of input, once: why the output is not the file, or nothing if it is. */
  public Optional<String> failure() {
    if (followed != null && rival != null) {
      return Optional.of(choiceAmong(List.of(followed.stream(), rival.stream())));
    }
    List<String> runs = new ArrayList<>(lostRuns);
    if (!ended) {
      runs.add(
          run(next, Math.max(next + 1, lostUpTo))
              + " and any that follow (the end mark is missing)");
    }
    if (!runs.isEmpty()) {
      return Optional.of("lost generations: " + String.join(", ", runs));
    }
    return Arrays.equals(tail, seal.finish())
        ? Optional.empty()
        : Optional.of(
            "every generation decoded, but the length or the SHA-256 is not the one that the stream states");
  }
}
