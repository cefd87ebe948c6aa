package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.jspecify.annotations.Nullable;

/**
 * Packed words, and what is known of each. Every buffer has one item for each word, from its
 * position on. A word with fewer pairs, values or locations than the others is filled up with
 * zeros.
 *
 * @param length the entries of a word: n, unless the words have their own points
 * @param words the entries, which are the y of the pairs
 * @param points the x of the pairs, or null for the code's points
 * @param missing ⌈length/8⌉ bytes a word, with bit i set if entry i was lost; or null
 * @param valueCount the known values of a word
 * @param values those values, or null if there are none
 * @param locationCount the known locations of a word
 * @param locations those rows of {@code length} elements of the subfield, or null if there are none
 */
public record PairBatch(
    int length,
    ByteBuffer words,
    @Nullable ByteBuffer points,
    @Nullable ByteBuffer missing,
    int valueCount,
    @Nullable ByteBuffer values,
    int locationCount,
    @Nullable ByteBuffer locations) {

  /** One word of a batch, unpacked. */
  public record Word(
      List<Element> points,
      List<Element> entries,
      List<Integer> missing,
      List<Element> values,
      List<List<Element>> locations) {
    /** Decodes on a code's reference model, with this word's points in place of the code's. */
    public Optional<UniqueDecoding.Solution<Element>> solve(ReferenceModel<Element> model) {
      var own = new ReferenceModel<>(model.ring(), points, model.k(), false);
      return UniqueDecoding.solve(
          own, entries, new HashSet<>(missing), values, locations, step -> {});
    }
  }

  /** Returns the batch of one word, in heap buffers. Points that are the code's are left out. */
  public static PairBatch of(PlainCode code, Word word) {
    FiniteField field = code.field();
    int length = word.entries.size();
    var rows = new ArrayList<Element>();
    word.locations.forEach(rows::addAll);
    return new PairBatch(
        length,
        PackedWords.packed(field, word.entries),
        word.points.equals(code.points()) ? null : PackedWords.packed(field, word.points),
        word.missing.isEmpty() ? null : ByteBuffer.wrap(PackedWords.mask(word.missing, length)),
        word.values.size(),
        word.values.isEmpty() ? null : PackedWords.packed(field, word.values),
        word.locations.size(),
        rows.isEmpty() ? null : PackedWords.packed(field, rows));
  }

  /** Returns the bytes that mark one word's missing positions. */
  public int missingBytes() {
    return (length + 7) / 8;
  }

  /** Unpacks word {@code i}, which has the code's points unless it has its own. */
  public Word word(FiniteField field, List<Element> codePoints, int i) {
    return new Word(
        points == null ? codePoints : PackedWords.item(field, points, i, length),
        PackedWords.item(field, words, i, length),
        missing == null ? List.of() : PackedWords.positions(missing, i, length),
        values == null ? List.of() : PackedWords.item(field, values, i, valueCount),
        locations == null
            ? List.of()
            : PackedWords.items(field, locations, i * locationCount, locationCount, length));
  }
}
