package org.gabidulin.cosim;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * The beats of a stream, up to one with tlast.
 *
 * @param data each beat's tdata
 * @param user the tuser of them all; zero on the way into a core
 */
record Frame(List<Long> data, int user) {
  /** The bits of tuser. */
  static final int FAILED = 1;

  static final int MALFORMED = 2;
  static final int RANK_SHIFT = 2;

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

  boolean failed() {
    return (user & FAILED) != 0;
  }

  int rank() {
    return user >> RANK_SHIFT;
  }
}
