package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.file.FileAssembler;
import org.gabidulin.codes.packet.internal.file.PacketScanner;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file that a run of packets holds, and repairs what it can. It belongs to one thread.
 *
 * <p>The bytes are known to be the file only once the stream has ended normally, as the length and
 * the SHA-256 come last. Otherwise the bytes up to the first loss are followed by a {@link
 * LostFileException}. Input with no packet in it gives a plain {@link IOException}.
 */
public final class GabInputStream extends InputStream {
  private final InputStream in;
  private final OptionalLong wanted;
  private final PacketScanner scanner;
  private final FileAssembler assembler;
  private final PacketDecoder decoder;
  private final Queue<ByteBuffer> ready = new ArrayDeque<>();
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
    this.in = in;
    this.wanted = stream;
    this.scanner = new PacketScanner(in, stream);
    this.assembler = new FileAssembler(ready::add, stream);
    PacketOptions timeless =
        options
            .withEarlyDelivery(false)
            .withLentBuffers(true)
            .withClock(new AtomicLong()::incrementAndGet)
            .withTimeout(Duration.ofDays(1));
    this.decoder = new PacketDecoder(timeless, assembler);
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
    ByteBuffer packet = scanner.next();
    if (packet != null) {
      decoder.accept(packet);
      return;
    }
    decoder.finish();
    Repairs made = decoder.repairs();
    List<Long> streams = scanner.streams(made.dimensionsLost());
    if (streams.isEmpty()) {
      throw new IOException(PacketScanner.NO_PACKET);
    }
    long dropped = made.packetsDropped() + scanner.damagedStretches();
    report =
        new FileReport(
            assembler.length(),
            assembler.generationsDelivered(),
            assembler.generationsLost(),
            new Repairs(made.dimensionsLost(), made.dimensionsForged(), dropped),
            wanted.isEmpty() && streams.size() > 1
                ? Optional.of(FileAssembler.choiceAmong(streams))
                : assembler.failure());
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
    in.close();
  }
}
