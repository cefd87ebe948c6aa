package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.MessageRoots;
import org.gabidulin.codes.subspace.MvCode;

/** Batches of an MV code. The kernel interpolates, and then each word's roots are found. */
final class MvCoder extends RowsCoder<Element, List<Element>> {
  /** A multiple of every engine's lanes. */
  private static final int PIECE = 512;

  private final MvCode mv;
  private final Subfield subfield;
  private final MessageRoots roots;

  MvCoder(MvCode code, BatchOptions options) {
    super(code, code, word -> code.decode(word, step -> {}), request(code, options));
    mv = code;
    subfield = Subfield.of(field);
    roots = new MessageRoots(field, code.gamma(), code.k());
  }

  private static PairRequest request(MvCode code, BatchOptions options) {
    if (options.timing == BatchOptions.Timing.CONSTANT) {
      throw new IllegalArgumentException(
          "an MV code's list cannot be found in constant time, so do not ask for that");
    }
    return options.request(GabidulinCode.of(code.field(), code.points(), 1));
  }

  @Override
  int listSize() {
    return mv.listSize();
  }

  @Override
  FamilyJob decoding(int length) {
    return FamilyJob.mvInterpolation(mv.m(), mv.l(), mv.k(), mv.listSize(), length);
  }

  @Override
  void checkMessages(ByteBuffer messages, int count) {
    for (int i = 0; i < count; i++) {
      List<Element> entries = message.get(messages, i);
      for (Element a : entries) {
        if (!field.isZero(a) && !a.equals(field.one()) && !subfield.contains(a)) {
          Checks.inSubfield("message " + i + " (counting from 0)", entries, field);
        }
      }
    }
  }

  @Override
  void fill(ByteBuffer messages, int count, RandomGenerator random) {
    for (int i = 0; i < count * mv.k(); i++) {
      field.pack(subfield.random(random), messages, messages.position() + i * field.elementBytes());
    }
  }

  @Override
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    encode(FamilyJob.mvEncoding(mv.l(), mv.k(), mv.listSize()), messages, words, first, count);
  }

  @Override
  void decodeOnRows(
      FamilyKernel serving,
      FamilyJob job,
      ByteBuffer words,
      ByteBuffer messages,
      ByteBuffer ranks,
      int first,
      int count) {
    int wordBytes = job.inputs() * field.elementBytes();
    ByteBuffer rows =
        ByteBuffer.allocate(Math.min(count, PIECE) * job.outputs() * field.elementBytes());
    for (int at = first; at < first + count; at += PIECE) {
      int some = Math.min(PIECE, first + count - at);
      ByteBuffer piece = words.slice(words.position() + at * wordBytes, some * wordBytes);
      serving.run(job, piece, rows, null, 0, some);
      for (int i = 0; i < some; i++) {
        List<Element> least = PackedWords.item(field, rows, i, job.outputs());
        put(roots.of(least, job.terms()), messages, ranks, at + i);
      }
    }
  }

  @Override
  void put(Object found, ByteBuffer messages, ByteBuffer ranks, int item) {
    List<?> list = (List<?>) found;
    for (int i = 0; i < listSize(); i++) {
      message.put(
          i < list.size() ? (List<?>) list.get(i) : List.of(), messages, item * listSize() + i);
    }
    ranks.put(
        ranks.position() + item, list.isEmpty() ? PackedWords.UNDECODABLE : (byte) list.size());
  }
}
