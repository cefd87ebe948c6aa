package org.gabidulin.codes.internal.sliced;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.roots.NormalElements;

/**
 * A basis β_i = β^(2^i) of a binary field over GF(2), chosen for cheap products. Squaring moves
 * coordinate i to i + 1, cyclically.
 */
public final class NormalBasis {
  private final BinaryField field;
  private final List<Element> elements;

  /** The coordinates of 1, α, α², …. */
  private final List<BitSet> powers;

  NormalBasis(FiniteField binary) {
    field = BinaryField.of(binary.primeDegree(), binary.modulus());
    Basis basis = NormalElements.cheapBasis(field);
    elements = basis.elements();
    powers =
        Basis.polynomial(field).elements().stream().map(a -> bits(basis.coordinates(a))).toList();
  }

  private BitSet bits(List<Element> coordinates) {
    var bits = new BitSet();
    IntStream.range(0, size()).forEach(i -> bits.set(i, !field.isZero(coordinates.get(i))));
    return bits;
  }

  /** Returns the bits of an element. */
  public int size() {
    return elements.size();
  }

  /** Returns β_i, whose digits are row i of the change to the user's basis. */
  public Element element(int i) {
    return elements.get(i);
  }

  /** Returns an element's coordinates. */
  public BitSet coordinates(Element a) {
    var sum = new BitSet();
    for (int i = 0; i < size(); i++) {
      if (a.digit(i) != 0) {
        sum.xor(powers.get(i));
      }
    }
    return sum;
  }

  /** Returns the coordinates of α^i: row i of the change from the user's basis. */
  public BitSet powerOfAlpha(int i) {
    return (BitSet) powers.get(i).clone();
  }

  /** Returns the coordinates of β_0·β_i: row i of the multiplication table. */
  public BitSet product(int i) {
    return coordinates(field.multiply(element(0), element(i)));
  }
}
