package org.gabidulin.codes.list;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * A field in many lanes at once, for one thread. An element is a plane for each of its digits.
 *
 * @param <P> the type of a plane
 */
final class LaneField<P> {
  private final Planes<P> planes;
  private final int digits;

  /** Entry i is σ(α^i). */
  private final List<Element> images;

  /** α to the number of digits. */
  private final Element overflow;

  /** A product before its reduction. */
  private final List<P> sum;

  LaneField(FiniteField field, int s, Planes<P> planes) {
    this.planes = planes;
    digits = field.primeDegree();
    Element image = field.frobenius(field.alpha(), s);
    images = Stream.iterate(field.one(), a -> field.multiply(image, a)).limit(digits).toList();
    overflow = field.power(field.alpha(), BigInteger.valueOf(digits));
    sum = Stream.generate(planes::zeros).limit(2L * digits - 1).toList();
  }

  List<P> zero() {
    return Stream.generate(planes::zeros).limit(digits).toList();
  }

  /** Gives a value to a lane that holds 0. */
  void set(List<P> a, int lane, Element value) {
    for (int i = 0; i < digits; i++) {
      planes.set(a.get(i), lane, value.digit(i));
    }
  }

  /** into ← a + shared. */
  void offset(List<P> a, Element shared, List<P> into) {
    for (int i = 0; i < digits; i++) {
      planes.offset(a.get(i), shared.digit(i), into.get(i));
    }
  }

  /** into ← a·b − c·d; it may be one of them. */
  void determinant(List<P> a, List<P> b, List<P> c, List<P> d, List<P> into) {
    for (int i = 0; i < digits; i++) {
      for (int j = 0; j < digits; j++) {
        planes.addDeterminant(a.get(i), b.get(j), c.get(i), d.get(j), sum.get(i + j));
      }
    }
    for (int i = sum.size() - 1; i >= digits; i--) {
      planes.offset(sum.get(i), 0, sum.get(i));
      addMultiple(overflow, sum.get(i), i - digits);
      planes.clear(sum.get(i));
    }
    takeSum(into);
  }

  /** into ← σ(a); it may be a. */
  void sigma(List<P> a, List<P> into) {
    for (int i = 0; i < digits; i++) {
      addMultiple(images.get(i), a.get(i), 0);
    }
    takeSum(into);
  }

  private void addMultiple(Element constant, P plane, int shift) {
    for (int j = 0; j < digits; j++) {
      if (constant.digit(j) != 0) {
        planes.addMultiple(constant.digit(j), plane, sum.get(shift + j));
      }
    }
  }

  private void takeSum(List<P> into) {
    for (int i = 0; i < digits; i++) {
      planes.offset(sum.get(i), 0, into.get(i));
      planes.clear(sum.get(i));
    }
  }

  /** Returns the lanes, of so many, in which an element is 0. */
  BitSet zeros(List<P> a, int lanes) {
    var zeros = new BitSet(lanes);
    zeros.set(0, lanes);
    a.forEach(plane -> planes.keepZeros(plane, zeros));
    return zeros;
  }
}
