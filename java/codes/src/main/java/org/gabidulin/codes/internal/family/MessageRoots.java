package org.gabidulin.codes.internal.family;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.roots.Roots;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds the u over GF(q), of degree below k, with Σ Q_j∘u^j = 0. Such a u commutes with σ, so these
 * are the roots Y = u(z) of the ordinary polynomial Q(z, Y) = Σ Q_j(z)·Y^j, and Roth and
 * Ruckenstein's method finds them one coefficient at a time. Immutable.
 */
public final class MessageRoots {
  /** Up to this q, trying every element of GF(q) is quicker than factoring. */
  private static final BigInteger MOST_TRIED = BigInteger.valueOf(32);

  private final FiniteField field;
  private final Element nonzeroTrace;
  private final int k;

  /** All of GF(q) in ascending order, or nothing if that is large. */
  private final List<Element> subfield;

  /** Takes an element whose trace over GF(q) is not zero. */
  public MessageRoots(FiniteField field, Element nonzeroTrace, int k) {
    this.field = field;
    this.nonzeroTrace = nonzeroTrace;
    this.k = k;
    subfield = field.q().compareTo(MOST_TRIED) <= 0 ? wholeSubfield(field) : List.of();
  }

  private static List<Element> wholeSubfield(FiniteField field) {
    var all = new ArrayList<>(List.of(field.zero()));
    for (Element direction : Subfield.of(field).basis()) {
      for (int i = 0, more = all.size() * (field.characteristic() - 1); i < more; i++) {
        all.add(field.add(all.get(i), direction));
      }
    }
    return all.stream().sorted().toList();
  }

  /** Returns the roots of a nonzero Q in ascending order, given equally many terms of each Q_j. */
  public List<List<Element>> of(List<Element> coefficients, int terms) {
    var q = new Element[coefficients.size() / terms][terms];
    for (int i = 0; i < coefficients.size(); i++) {
      q[i / terms][i % terms] = coefficients.get(i);
    }
    var found = new ArrayList<List<Element>>();
    extend(q, new Element[k], 0, found);
    return List.copyOf(found);
  }

  /** {@code q} is Q(z, u + z^known·Y), over a power of z, for the first coefficients of u. */
  private void extend(Element[][] q, Element[] u, int known, List<List<Element>> found) {
    int lowest = q[0].length;
    for (Element[] polynomial : q) {
      lowest = firstTerm(polynomial, lowest);
    }
    for (Element root : rootsOfSlice(q, lowest)) {
      u[known] = root;
      if (known + 1 < k) {
        extend(substitute(q, root, lowest), u, known + 1, found);
      } else if (vanishesAt(q, root, lowest + 1)) {
        found.add(List.of(u));
      }
    }
  }

  private int firstTerm(Element[] polynomial, int end) {
    int i = 0;
    while (i < end && field.isZero(polynomial[i])) {
      i++;
    }
    return i;
  }

  /** Returns the coefficient of z^i in Q(z, y). */
  private Element coefficientAt(Element[][] q, Element y, int i) {
    Element sum = q[q.length - 1][i];
    for (int j = q.length - 2; j >= 0; j--) {
      sum = field.add(field.multiply(y, sum), q[j][i]);
    }
    return sum;
  }

  private boolean vanishesAt(Element[][] q, Element y, int first) {
    for (int i = first; i < q[0].length; i++) {
      if (!field.isZero(coefficientAt(q, y, i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the roots in GF(q) of the coefficient of z^i, which is a polynomial in Y. */
  private List<Element> rootsOfSlice(Element[][] q, int i) {
    var roots = new ArrayList<Element>();
    for (Element y : subfield.isEmpty() ? rootsOfTrace(q, i) : subfield) {
      if (field.isZero(coefficientAt(q, y, i))) {
        roots.add(y);
      }
    }
    return roots;
  }

  /** A nonzero trace of a multiple of the slice lies over GF(q), and keeps every root there. */
  private List<Element> rootsOfTrace(Element[][] q, int i) {
    SkewRing<Element> ring = SkewRing.of(field, 1);
    SkewPolynomial<Element> slice = ring.polynomial(Stream.of(q).map(f -> f[i]).toList());
    Element scale = field.divide(nonzeroTrace, ring.coefficient(slice, slice.degree()));
    List<Element> traces =
        ring.scale(scale, slice).coefficients().stream().map(field::trace).toList();
    return new Roots(field).of(ring.polynomial(traces));
  }

  /** Returns Q(z, zY + root)/z^lowest, where z^lowest divides Q. */
  private Element[][] substitute(Element[][] q, Element root, int lowest) {
    int terms = q[0].length - lowest;
    var result = new Element[q.length][terms + q.length - 1];
    for (int j = 0; j < q.length; j++) {
      Arrays.fill(result[j], field.zero());
      System.arraycopy(q[j], lowest, result[j], j, terms);
    }
    for (int done = 0; done < q.length && !field.isZero(root); done++) {
      for (int j = q.length - 2; j >= done; j--) {
        for (int i = j; i < j + terms; i++) {
          Element higher = result[j + 1][i + 1];
          if (!field.isZero(higher)) {
            result[j][i] = field.add(result[j][i], field.multiply(root, higher));
          }
        }
      }
    }
    return result;
  }
}
