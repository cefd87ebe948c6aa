package org.gabidulin.cosim;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * The beats of a stream, up to one with tlast.
 *
 * @param data each lane of each beat's tdata; the last beat may be left short of zeros
 * @param user the m_axis_tuser of them all; zero on the way into a core
 * @param marks each beat's s_axis_tuser, or nothing if all are zero
 * @param ids each beat's tid, or just one if they all have it
 */
record Frame(List<Long> data, int user, List<Integer> marks, List<Long> ids) {
  /** The bits of m_axis_tuser. */
  static final int FAILED = 1;

  static final int MALFORMED = 2;
  static final int RANK_SHIFT = 2;

  /** The bits of s_axis_tuser. */
  static final int MISSING = 1;

  static final int KNOWN = 2;

  Frame(List<Long> data, int user) {
    this(data, user, List.of(), List.of(0L));
  }

  static Frame of(List<Element> symbols) {
    return of(symbols, 0);
  }

  static Frame of(List<Element> symbols, int rank) {
    return new Frame(symbols.stream().map(Frame::bits).toList(), rank << RANK_SHIFT);
  }

  static long bits(Element symbol) {
    return symbol.toBigInteger().longValue();
  }

  List<Element> symbols(FiniteField field) {
    return data.stream().map(field::element).toList();
  }

  Frame withMarks(List<Integer> others) {
    return new Frame(data, user, others, ids);
  }

  Frame withIds(List<Long> others) {
    return new Frame(data, user, marks, others);
  }

  /** Returns a beat's tid. Every beat from the last in the list on has that one's. */
  long id(int beat) {
    return ids.get(Math.min(beat, ids.size() - 1));
  }

  long lastId() {
    return id(ids.size());
  }

  /** Cuts the data, or fills it up with zeros. */
  Frame resized(int length) {
    return new Frame(IntStream.range(0, length).mapToObj(this::at).toList(), user, marks, ids);
  }

  long at(int index) {
    return index < data.size() ? data.get(index) : 0;
  }

  int mark(int beat) {
    return marks.isEmpty() ? 0 : marks.get(beat);
  }

  /** Returns the data that is no known value, with zeros where it is missing. */
  List<Long> word() {
    return wordIndices().mapToObj(i -> mark(i) == MISSING ? 0 : data.get(i)).toList();
  }

  /** Returns the positions in the {@link #word} that are missing. */
  Set<Integer> missing() {
    int[] indices = wordIndices().toArray();
    return IntStream.range(0, indices.length)
        .filter(position -> mark(indices[position]) == MISSING)
        .boxed()
        .collect(Collectors.toSet());
  }

  private IntStream wordIndices() {
    return IntStream.range(0, data.size()).filter(i -> (mark(i) & KNOWN) == 0);
  }

  List<Long> knownValues() {
    return IntStream.range(0, data.size())
        .filter(i -> mark(i) == KNOWN)
        .mapToObj(data::get)
        .toList();
  }

  boolean failed() {
    return (user & FAILED) != 0;
  }

  int rank() {
    return user >> RANK_SHIFT;
  }
}
