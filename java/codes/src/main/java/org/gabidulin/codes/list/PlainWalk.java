package org.gabidulin.codes.list;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/** The walk in the reference model's arithmetic, for fields too large for tables. */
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
    List<SkewPolynomial<Element>> step = generators.get(generator);
    row = List.of(ring.add(row.get(0), step.get(0)), ring.add(row.get(1), step.get(1)));
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public List<SkewPolynomial<Element>> quotients() {
    if (ring.field().isZero(ring.coefficient(row.get(1), 0))) {
      return List.of();
    }
    return UniqueDecoding.divide(ring, row).map(s -> List.of(s.polynomial())).orElse(List.of());
  }
}
