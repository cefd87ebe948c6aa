package org.gabidulin.codes.packet.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.file.FileAssembler;
import org.gabidulin.codes.packet.internal.file.PacketScanner;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file that a run of packets holds, and repairs what it can. It belongs to one thread.
 *
 * <p>The bytes are known to be the file only once the stream has ended normally, as the length and
 * the SHA-256 come last. Otherwise the bytes up to the first loss are followed by a {@link
 * LostFileException}. Input with no packet in it gives a plain {@link IOException}.
 *
 * <p>A stored file gives more than a stream does: its unreadable sectors count as zeros, and its
 * packets are found wherever they lie. So pass a channel or a {@link FileInputStream} if you can.
 */
public final class GabInputStream extends InputStream {
  private final Closeable source;
  private final PacketOptions options;
  private final OptionalLong wanted;
  private final FileAssembler assembler;
  private final Queue<ByteBuffer> ready = new ArrayDeque<>();
  private final @Nullable Sectors stored;
  private PacketScanner scanner;

  /** Takes the packets as they come, until a stored file needs {@link #sorted} instead. */
  private @Nullable PacketDecoder streaming;

  private @Nullable SortedDecoder sorted;
  private boolean mustSort;
  private Repairs repairs = new Repairs(0, 0, 0);
  private @Nullable FileReport report;

  /** Reads the input's only stream, with {@linkplain PacketOptions#withSalvage salvage}. */
  public GabInputStream(InputStream in) {
    this(in, PacketOptions.defaults().withSalvage(true), OptionalLong.empty());
  }

  /**
   * Reads with options. Their clock, timeout and early delivery play no part: a generation closes
   * when its room is needed or at the end, however fast the input comes.
   *
   * @param stream the id of the stream to take; without one, the input must hold only one
   */
  public GabInputStream(InputStream in, PacketOptions options, OptionalLong stream) {
    this(in, in, storedFile(in), options, stream);
  }

  /** The same for a stored file, from the channel's position on. */
  public GabInputStream(SeekableByteChannel file, PacketOptions options, OptionalLong stream)
      throws IOException {
    this(file, InputStream.nullInputStream(), new Sectors(file), options, stream);
  }

  private GabInputStream(
      Closeable source,
      InputStream in,
      @Nullable Sectors stored,
      PacketOptions options,
      OptionalLong stream) {
    this.source = source;
    this.stored = stored;
    this.options = options;
    this.wanted = stream;
    this.scanner = new PacketScanner(stored == null ? in : stored.stream(), stream);
    this.assembler = new FileAssembler(ready::add, stream);
    PacketOptions timeless =
        options
            .withEarlyDelivery(false)
            .withLentBuffers(true)
            .withClock(new AtomicLong()::incrementAndGet)
            .withTimeout(Duration.ofDays(1));
    this.streaming = new PacketDecoder(timeless, this::takeInTurn);
  }

  /** A subclass may give other bytes than its channel does, and a pipe's channel cannot seek. */
  private static @Nullable Sectors storedFile(InputStream in) {
    try {
      FileChannel channel =
          in.getClass() == FileInputStream.class ? ((FileInputStream) in).getChannel() : null;
      return channel != null && channel.size() > 0 ? new Sectors(channel) : null;
    } catch (IOException cannotSeek) {
      return null;
    }
  }

  @Override
  public int read() throws IOException {
    ByteBuffer piece = nextPiece();
    return piece == null ? -1 : piece.get() & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length == 0) {
      return 0;
    }
    ByteBuffer piece = nextPiece();
    if (piece == null) {
      return -1;
    }
    int count = Math.min(length, piece.remaining());
    piece.get(bytes, offset, count);
    return count;
  }

  /** Some of the file's bytes, or null at its end. */
  private @Nullable ByteBuffer nextPiece() throws IOException {
    while (true) {
      ByteBuffer piece = ready.peek();
      if (piece != null && piece.hasRemaining()) {
        return piece;
      } else if (piece != null) {
        ready.remove();
      } else if (report == null) {
        advance();
      } else if (report.failure().isPresent()) {
        throw new LostFileException(report.failure().get());
      } else {
        return null;
      }
    }
  }

  private void advance() throws IOException {
    if (streaming == null) {
      Outcome outcome = Objects.requireNonNull(sorted).next();
      if (outcome == null) {
        conclude();
      } else {
        take(outcome);
      }
    } else if (mustSort) {
      sort(Objects.requireNonNull(stored), assembler.generationsDelivered());
    } else {
      ByteBuffer packet = scanner.next();
      if (packet != null) {
        streaming.accept(packet);
        return;
      }
      streaming.finish();
      mustSort |= canSort() && !assembler.isDecided();
      if (!mustSort) {
        repairs = streaming.repairs();
        conclude();
      }
    }
  }

  private boolean canSort() {
    return stored != null && PacketIndex.covers(stored);
  }

  /** At the first gap in a stored file, the missing packets may yet lie elsewhere. */
  private void takeInTurn(Outcome outcome) {
    boolean inTurn =
        outcome instanceof Delivered
            && outcome.header().generation() <= assembler.generationsDelivered();
    mustSort |=
        !inTurn && canSort() && assembler.concerns(outcome.header()) && !assembler.isDecided();
    if (!mustSort) {
      take(outcome);
    }
  }

  private void take(Outcome outcome) {
    if (outcome instanceof Delivered generation) {
      Repairs more = generation.repairs();
      repairs =
          new Repairs(
              repairs.dimensionsLost() + more.dimensionsLost(),
              repairs.dimensionsForged() + more.dimensionsForged(),
              repairs.packetsDropped() + more.packetsDropped());
    }
    assembler.accept(outcome);
  }

  private SortedDecoder sort(Sectors file, long first) throws IOException {
    streaming = null;
    sorted = null;
    var index = new PacketIndex(file, wanted, first, PacketIndex.MOST_PLACES);
    scanner = index.scanner();
    sorted = new SortedDecoder(index, options);
    return sorted;
  }

  private List<Long> streams() {
    int n = streaming != null ? 0 : scanner.mainStream().map(key -> key.shape().n()).orElse(0);
    return scanner.streams(repairs.dimensionsLost() + n * assembler.generationsLost());
  }

  private FileReport conclude() throws IOException {
    List<Long> streams = streams();
    if (streams.isEmpty()) {
      throw Optional.ofNullable(stored)
          .flatMap(Sectors::firstFailure)
          .orElse(new IOException(PacketScanner.NO_PACKET));
    }
    long dropped = repairs.packetsDropped() + scanner.damagedStretches();
    report =
        new FileReport(
            assembler.length(),
            assembler.generationsDelivered(),
            assembler.generationsLost(),
            new Repairs(repairs.dimensionsLost(), repairs.dimensionsForged(), dropped),
            wanted.isEmpty() && streams.size() > 1
                ? Optional.of(FileAssembler.choiceAmong(streams))
                : assembler.failure());
    return report;
  }

  /**
   * In place of reading, writes all that is left of the file, at its own offsets and with zeros
   * between. Input that is not a stored file is first copied to a private temporary one.
   *
   * @return the ranges that are missing, which are none if the file is whole
   * @throws LostFileException before any byte is written, if there is no telling which are right:
   *     there are several streams, the SHA-256 is wrong, or nothing came back
   * @throws IllegalStateException if reading has begun
   */
  public List<ByteRange> transferPartial(OutputStream out) throws IOException {
    if (streaming == null || report != null || scanner.mainStream().isPresent()) {
      throw new IllegalStateException("reading has begun");
    } else if (stored != null) {
      return transferPartial(stored, out);
    }
    try (FileChannel copy =
        FileChannel.open(Files.createTempFile("gabidulin", ".gab"), READ, WRITE, DELETE_ON_CLOSE)) {
      ((InputStream) source).transferTo(Channels.newOutputStream(copy));
      return transferPartial(new Sectors(copy.position(0)), out);
    }
  }

  private List<ByteRange> transferPartial(Sectors file, OutputStream out) throws IOException {
    var remains = new Remains();
    SortedDecoder survey = sort(file, 0);
    int version = scanner.mainStream().map(Header::version).orElse(1);
    for (Outcome outcome = survey.next(); outcome != null; outcome = survey.next()) {
      if (outcome instanceof Delivered generation) {
        remains.add(generation, version);
      }
      take(outcome);
      ready.clear();
    }
    FileReport found = conclude();
    boolean inDoubt = (wanted.isEmpty() && streams().size() > 1) || found.generationsLost() == 0;
    if (found.failure().isPresent() && (inDoubt || remains.offsets().isEmpty())) {
      throw new LostFileException(found.failure().get());
    }
    return PartialFile.write(remains, sort(file, 0), out);
  }

  /** The stretches of a stored input that could not be read so far, and were taken for zeros. */
  public List<ByteRange> unreadable() {
    Map<Long, Long> stretches = stored == null ? Map.of() : stored.unreadable();
    return stretches.entrySet().stream().map(s -> new ByteRange(s.getKey(), s.getValue())).toList();
  }

  /**
   * What became of the file.
   *
   * @throws IllegalStateException if reading has reached neither the end nor a {@link
   *     LostFileException}
   */
  public FileReport report() {
    if (report == null) {
      throw new IllegalStateException("the input has not been read to its end");
    }
    return report;
  }

  /** Closes the input. */
  @Override
  public void close() throws IOException {
    source.close();
  }
}
