package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** The subfields of GF(2^m), as the inverter and the butterflies use them. */
record Tower(FiniteField field) {
  /** A table with an index of so many bits takes one LUT for each bit that comes out. */
  private static final int INDEX_BITS = 4;

  /** Returns the degree of the subfield in which gabidulin_poly_inverter.v looks inverses up. */
  private static int tableDegree(int m) {
    return IntStream.rangeClosed(2, INDEX_BITS).filter(d -> d < m && m % d == 0).max().orElse(1);
  }

  /** Returns the clocks that the inverter takes. */
  static int inverting(int m) {
    int length = Math.max(1, m / tableDegree(m) - 1);
    int doublings = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(length);
    return 2 * (doublings + Integer.bitCount(length) - 1) + 4;
  }

  /**
   * Returns the inverter's parameters. An index is the lowest bits that tell the elements apart.
   */
  List<Parameter> inverter() {
    int m = field.degree();
    int degree = tableDegree(m);
    List<Long> elements = subfield(degree);
    var rows = new ArrayList<Long>();
    long mask = 0;
    for (long bit = 1; rows.size() < degree; bit <<= 1) {
      long wider = mask | bit;
      if (elements.stream().map(a -> a & wider).distinct().count() > 1L << rows.size()) {
        rows.add(bit);
        mask = wider;
      }
    }
    var table = new ArrayList<>(rows);
    table.addAll(Collections.nCopies(INDEX_BITS - degree + (1 << INDEX_BITS), 0L));
    for (long a : elements) {
      int index = IntStream.range(0, degree).map(i -> (a & rows.get(i)) == 0 ? 0 : 1 << i).sum();
      table.set(INDEX_BITS + index, a == 0 ? 0 : Frame.bits(field.inverse(field.element(a))));
    }
    return List.of(
        Parameter.integer("SUBFIELD_DEGREE", degree),
        Parameter.vector("SUBFIELD", m, table),
        Parameter.integer("INVERTING", inverting(m)));
  }

  /** A subfield is the span of the traces of a basis. */
  private List<Long> subfield(int degree) {
    List<Long> span = List.of(0L);
    for (Element a : basis()) {
      long trace = Frame.bits(trace(a, degree));
      span = span.stream().flatMap(b -> List.of(b, b ^ trace).stream()).distinct().toList();
    }
    return span;
  }

  /** Returns the CONSTANTS of gabidulin_butterflies.v, where m is a power of 2. */
  List<Long> butterflies(List<Element> dualPoints, int s) {
    int levels = Integer.numberOfTrailingZeros(field.degree());
    List<Element> thetas = IntStream.range(0, levels).mapToObj(l -> theta(1 << l)).toList();
    var constants = new ArrayList<Long>();
    dualPoints.forEach(h -> constants.add(coordinates(h, thetas)));
    for (int l = 0; l < levels; l++) {
      for (int j = 0; j < 1 << l; j++) {
        constants.add(Frame.bits(field.frobenius(thetas.get(l), s * j % field.degree())));
      }
    }
    return constants;
  }

  /** Returns an element of twice the degree, whose trace to the subfield of this degree is 1. */
  private Element theta(int degree) {
    Element a =
        basis().stream().filter(b -> !field.isZero(trace(b, degree))).findFirst().orElseThrow();
    return field.divide(trace(a, 2 * degree), trace(a, degree));
  }

  /** If a = low + θ·high, with both in the level below, then high is a plus its conjugate. */
  private long coordinates(Element a, List<Element> thetas) {
    if (thetas.isEmpty()) {
      return Frame.bits(a);
    }
    List<Element> below = thetas.subList(0, thetas.size() - 1);
    int degree = 1 << below.size();
    Element high = field.add(a, field.frobenius(a, degree));
    Element low = field.add(a, field.multiply(thetas.get(below.size()), high));
    return coordinates(low, below) | coordinates(high, below) << degree;
  }

  private Element trace(Element a, int degree) {
    return IntStream.range(0, field.degree() / degree)
        .mapToObj(i -> field.frobenius(a, i * degree))
        .reduce(field.zero(), field::add);
  }

  private List<Element> basis() {
    return LongStream.range(0, field.degree()).mapToObj(i -> field.element(1L << i)).toList();
  }
}
