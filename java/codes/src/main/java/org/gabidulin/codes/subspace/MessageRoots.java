package org.gabidulin.codes.subspace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.roots.Roots;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds the u over GF(q), of degree below k, with Σ Q_j∘u^j = 0. Such a u commutes with σ, so these
 * are the roots Y = u(z) of the ordinary polynomial Q(z, Y) = Σ Q_j(z)·Y^j, and Roth and
 * Ruckenstein's method finds them one coefficient at a time.
 */
final class MessageRoots {
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final Roots subfieldRoots;
  private final Element nonzeroTrace;
  private final int k;

  MessageRoots(FiniteField field, Element nonzeroTrace, int k) {
    this.field = field;
    this.ring = SkewRing.of(field, 1);
    this.subfieldRoots = new Roots(field);
    this.nonzeroTrace = nonzeroTrace;
    this.k = k;
  }

  /** Returns the roots of a nonzero Q, in ascending order. */
  List<List<Element>> of(List<SkewPolynomial<Element>> q) {
    var candidates = new ArrayList<List<Element>>();
    extend(project(q), new ArrayList<>(), candidates);
    return candidates.stream().filter(u -> isRoot(q, ring.polynomial(u))).toList();
  }

  /** Returns a nonzero trace of a multiple of Q: it lies over GF(q), and keeps every root. */
  private List<SkewPolynomial<Element>> project(List<SkewPolynomial<Element>> q) {
    SkewPolynomial<Element> some = q.stream().filter(f -> !f.isZero()).findFirst().orElseThrow();
    Element scale = field.divide(nonzeroTrace, ring.coefficient(some, some.degree()));
    return q.stream()
        .map(f -> ring.scale(scale, f).coefficients().stream().map(field::trace).toList())
        .map(ring::polynomial)
        .toList();
  }

  private void extend(
      List<SkewPolynomial<Element>> q, List<Element> prefix, List<List<Element>> candidates) {
    if (prefix.size() == k) {
      candidates.add(List.copyOf(prefix));
      return;
    }
    int lowest = 0;
    while (slice(q, lowest).isZero()) {
      lowest++;
    }
    for (Element root : subfieldRoots.of(slice(q, lowest))) {
      prefix.add(root);
      extend(substitute(q, root, lowest), prefix, candidates);
      prefix.remove(prefix.size() - 1);
    }
  }

  /** Returns the coefficient of z^i in Q, a polynomial in Y. */
  private SkewPolynomial<Element> slice(List<SkewPolynomial<Element>> q, int i) {
    return ring.polynomial(q.stream().map(f -> ring.coefficient(f, i)).toList());
  }

  /** Returns Q(z, zY + root)/z^lowest, where z^lowest divides Q. */
  private List<SkewPolynomial<Element>> substitute(
      List<SkewPolynomial<Element>> q, Element root, int lowest) {
    var result = new ArrayList<>(q);
    for (int done = 0; done < result.size(); done++) {
      for (int j = result.size() - 2; j >= done; j--) {
        result.set(j, ring.add(result.get(j), ring.scale(root, result.get(j + 1))));
      }
      var shifted = new ArrayList<>(Collections.nCopies(done, field.zero()));
      List<Element> coefficients = result.get(done).coefficients();
      shifted.addAll(
          coefficients.subList(Math.min(lowest, coefficients.size()), coefficients.size()));
      result.set(done, ring.polynomial(shifted));
    }
    return result;
  }

  private boolean isRoot(List<SkewPolynomial<Element>> q, SkewPolynomial<Element> u) {
    SkewPolynomial<Element> value = ring.zero();
    for (int j = q.size() - 1; j >= 0; j--) {
      value = ring.add(ring.compose(value, u), q.get(j));
    }
    return value.isZero();
  }
}
