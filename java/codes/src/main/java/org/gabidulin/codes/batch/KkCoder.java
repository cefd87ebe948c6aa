package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairKernels;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.SubspaceRadius;
import org.gabidulin.codes.internal.rank.BitSpan;
import org.gabidulin.codes.subspace.KkCode;
import org.jspecify.annotations.Nullable;

/** Batches of a KK code, on the engines of {@link PairDecoder}. */
final class KkCoder extends ModelCoder<Element, List<Element>> {
  /** A multiple of every engine's lanes. */
  private static final int PIECE = 512;

  private final PairRequest request;
  private final int size;
  private final byte[] points;
  private final SubspaceRadius radius;
  private final @Nullable PairKernel kernel;

  KkCoder(KkCode code, BatchOptions options) {
    super(code, singleWords(code, options));
    request = options.request(code.base());
    size = field.elementBytes();
    points = new byte[code.n() * size];
    PackedWords.pack(field, code.base().points(), ByteBuffer.wrap(points), 0);
    radius = new SubspaceRadius(request.code());
    kernel = PairKernels.openProvided(request).orElse(null);
  }

  private static Decoder<List<Element>, ?> singleWords(KkCode code, BatchOptions options) {
    if (options.timing == BatchOptions.Timing.CONSTANT) {
      throw new IllegalArgumentException(
          "a KK code's pairs are decoded in constant time only by PairDecoder");
    }
    return options.engine == Engine.REFERENCE ? word -> code.decode(word, step -> {}) : code;
  }

  /** Past the limits of a batch, the automatic choice is the reference model. */
  @Override
  FamilyKernel.Route route(int length, int count) {
    if (kernel == null || (request.engine() == EngineKind.AUTO && !request.admits(length, 0, 0))) {
      return ON_THE_MODEL;
    }
    request.require(length, 0, 0);
    return new FamilyKernel.Route(kernel.engine(count), kernel.isa(count));
  }

  @Override
  void fill(ByteBuffer messages, int count, RandomGenerator random) {
    PackedWords.fillRandomly(field, messages.slice(), count * code.k(), random);
  }

  @Override
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    if (kernel == null || request.engine() == EngineKind.RTL) {
      super.encode(messages, words, first, count);
      return;
    }
    byte[] y = new byte[Math.min(count, PIECE) * points.length];
    byte[] pairs = new byte[2 * y.length];
    for (int at = first; at < first + count; at += PIECE) {
      int some = Math.min(PIECE, first + count - at);
      kernel.encode(from(messages, at * message.bytes()), ByteBuffer.wrap(y), 0, some);
      for (int i = 0; i < some * points.length; i += size) {
        System.arraycopy(points, i % points.length, pairs, 2 * i, size);
        System.arraycopy(y, i, pairs, 2 * i + size, size);
      }
      words.put(words.position() + at * word.bytes(), pairs, 0, some * word.bytes());
    }
  }

  private static ByteBuffer from(ByteBuffer buffer, int offset) {
    return buffer.slice(buffer.position() + offset, buffer.remaining() - offset);
  }

  @Override
  void decode(
      int length, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    if (kernel == null || route(length, count).equals(ON_THE_MODEL)) {
      super.decode(length, words, messages, ranks, first, count);
      return;
    }
    int row = length * size;
    ByteBuffer x = ByteBuffer.allocate(Math.min(count, PIECE) * row);
    ByteBuffer y = ByteBuffer.allocate(x.capacity());
    byte[] pairs = new byte[2 * x.capacity()];
    var batch = new PairBatch(length, y, x, null, 0, null, 0, null);
    @Nullable BitSpan span = code.n() < field.degree() ? spanOfPoints() : null;
    for (int at = first; at < first + count; at += PIECE) {
      int some = Math.min(PIECE, first + count - at);
      words.get(words.position() + at * 2 * row, pairs, 0, some * 2 * row);
      separate(pairs, x.array(), y.array(), some * row);
      kernel.decode(batch, from(messages, at * message.bytes()), from(ranks, at), 0, some);
      for (int i = 0; span != null && i < some; i++) {
        if (!holdsAll(span, x, i * row, length)) {
          confirm(word.withLength(length).get(words, at + i), messages, ranks, at + i);
        }
      }
    }
  }

  private void separate(byte[] pairs, byte[] x, byte[] y, int bytes) {
    for (int b = 0; b < size; b++) {
      for (int i = b; i < bytes; i += size) {
        x[i] = pairs[2 * i - b];
        y[i] = pairs[2 * i - b + size];
      }
    }
  }

  private BitSpan spanOfPoints() {
    var span = new BitSpan(field.primeDegree(), longs());
    ByteBuffer packed = ByteBuffer.allocate(size);
    long[] bits = new long[longs()];
    for (Element scalar : Subfield.of(field).basis()) {
      for (Element point : request.code().points()) {
        field.pack(field.multiply(scalar, point), packed, 0);
        BitSpan.read(packed, 0, size, bits);
        span.add(bits);
      }
    }
    return span;
  }

  private int longs() {
    return (size + Long.BYTES - 1) / Long.BYTES;
  }

  private boolean holdsAll(BitSpan span, ByteBuffer x, int start, int length) {
    long[] bits = new long[longs()];
    for (int i = 0; i < length; i++) {
      BitSpan.read(x, start + i * size, size, bits);
      if (!span.contains(bits)) {
        return false;
      }
    }
    return true;
  }

  /** The kernel trusts that each x lies in the span of the points, and these do not all. */
  private void confirm(List<List<Element>> pairs, ByteBuffer messages, ByteBuffer ranks, int item) {
    int rank = PackedWords.rank(ranks.get(ranks.position() + item));
    if (rank >= 0) {
      var found = new DecodeResult.Decoded<Element>(message.get(messages, item), rank);
      put(radius.confirm(found, pairs), messages, ranks, item);
    }
  }

  @Override
  public void close() {
    if (kernel != null) {
      kernel.close();
    }
  }
}
