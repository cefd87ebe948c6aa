package org.gabidulin.codes.list;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/** The walk in the reference model's arithmetic, a row at a time. */
final class PlainWalk implements Walk {
  private final SkewRing<Element> ring;
  private final List<List<SkewPolynomial<Element>>> generators;
  private List<SkewPolynomial<Element>> row;

  PlainWalk(
      SkewRing<Element> ring,
      List<SkewPolynomial<Element>> start,
      List<List<SkewPolynomial<Element>>> generators) {
    this.ring = ring;
    this.row = start;
    this.generators = generators;
  }

  @Override
  public void add(int generator) {
    row = sum(ring, row, generators.get(generator));
  }

  List<SkewPolynomial<Element>> row() {
    return row;
  }

  static List<SkewPolynomial<Element>> sum(
      SkewRing<Element> ring, List<SkewPolynomial<Element>> a, List<SkewPolynomial<Element>> b) {
    return List.of(ring.add(a.get(0), b.get(0)), ring.add(a.get(1), b.get(1)));
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public List<SkewPolynomial<Element>> quotients() {
    return quotient(ring, row);
  }

  /** Returns the quotient of one row, if it has one. */
  static List<SkewPolynomial<Element>> quotient(
      SkewRing<Element> ring, List<SkewPolynomial<Element>> row) {
    if (ring.field().isZero(ring.coefficient(row.get(1), 0))) {
      return List.of();
    }
    return UniqueDecoding.divide(ring, row).map(s -> List.of(s.polynomial())).orElse(List.of());
  }
}
