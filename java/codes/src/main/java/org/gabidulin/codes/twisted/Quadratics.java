package org.gabidulin.codes.twisted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Solves quadratic equations over one finite field. */
sealed interface Quadratics {
  /** Returns the two distinct roots of X² + bX = c, or none if it has no such two. */
  List<Element> simpleRoots(Element b, Element c);

  static Quadratics over(FiniteField field) {
    return field.characteristic() == 2 ? new Even(field) : new Odd(field);
  }

  /** Returns an element with a property that half of them have. */
  private static Element some(FiniteField field, Predicate<Element> property) {
    var random = new SplittableRandom(0);
    return Stream.generate(() -> field.random(random)).filter(property).findFirst().orElseThrow();
  }

  /** Characteristic 2: X = bY gives Y² + Y = c/b², which is linear over GF(2). */
  final class Even implements Quadratics {
    private final FiniteField field;
    private final List<Element> weights;

    private Even(FiniteField field) {
      this.field = field;
      Element theta = some(field, a -> !field.isZero(partialTraces(a).get(field.primeDegree())));
      this.weights = partialTraces(theta).subList(0, field.primeDegree());
    }

    /** Entry i is a + a² + a⁴ + …, with i terms; the last entry is the trace over GF(2). */
    private List<Element> partialTraces(Element a) {
      var sums = new ArrayList<>(List.of(field.zero()));
      for (int i = 0; i < field.primeDegree(); i++) {
        sums.add(field.add(a, field.multiply(sums.get(i), sums.get(i))));
      }
      return sums;
    }

    /** With θ of trace 1, Y = Σ weights[i]·w^(2^i) solves Y² + Y = w if anything does. */
    @Override
    public List<Element> simpleRoots(Element b, Element c) {
      if (field.isZero(b)) {
        return List.of();
      }
      Element w = field.divide(c, field.multiply(b, b));
      Element y = field.zero();
      Element conjugate = w;
      for (Element weight : weights) {
        y = field.add(y, field.multiply(weight, conjugate));
        conjugate = field.multiply(conjugate, conjugate);
      }
      if (!field.add(field.multiply(y, y), y).equals(w)) {
        return List.of();
      }
      Element x = field.multiply(b, y);
      return List.of(x, field.add(x, b));
    }
  }

  /** Odd characteristic: complete the square, and take its root as Tonelli and Shanks do. */
  final class Odd implements Quadratics {
    private final FiniteField field;
    private final Element half;

    /** The field has oddPart·2^twos units. */
    private final BigInteger oddPart;

    private final int twos;

    /** An element of order 2^twos. */
    private final Element generator;

    private Odd(FiniteField field) {
      this.field = field;
      this.half = field.inverse(field.element(2));
      BigInteger units = field.order().subtract(BigInteger.ONE);
      this.twos = units.getLowestSetBit();
      this.oddPart = units.shiftRight(twos);
      Element minusOne = field.negate(field.one());
      Element nonSquare = some(field, a -> field.power(a, units.shiftRight(1)).equals(minusOne));
      this.generator = field.power(nonSquare, oddPart);
    }

    @Override
    public List<Element> simpleRoots(Element b, Element c) {
      Element centre = field.negate(field.multiply(half, b));
      Element square = field.add(c, field.multiply(centre, centre));
      if (field.isZero(square)) {
        return List.of();
      }
      return squareRoot(square)
          .map(root -> List.of(field.add(centre, root), field.subtract(centre, root)))
          .orElse(List.of());
    }

    /** Keeps root² = a·excess, and lowers the order of the excess, a power of 2, until it is 1. */
    private Optional<Element> squareRoot(Element a) {
      Element power = field.power(a, oddPart.shiftRight(1));
      Element root = field.multiply(a, power);
      Element excess = field.multiply(root, power);
      for (int order = logOrder(excess); order > 0; order = logOrder(excess)) {
        if (order == twos) {
          return Optional.empty();
        }
        Element fix = field.power(generator, BigInteger.ONE.shiftLeft(twos - order - 1));
        root = field.multiply(root, fix);
        excess = field.multiply(excess, field.multiply(fix, fix));
      }
      return Optional.of(root);
    }

    private int logOrder(Element a) {
      int squarings = 0;
      for (Element x = a; !x.equals(field.one()); x = field.multiply(x, x)) {
        squarings++;
      }
      return squarings;
    }
  }
}
