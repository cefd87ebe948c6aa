package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The field of the lanes: GF(256)[x] modulo x^m − a, where a generates GF(256) and m divides 255.
 * An element is its m coefficients, the constant first.
 *
 * <p>The Frobenius map σ takes x to ζx, for the m-th root of unity ζ = a^(255/m). So σ^j(x^i) is a
 * byte times a rotation, and the code's checks cost no more than those of a Reed–Solomon code.
 */
record LaneField(ByteField bytes, int m) {
  static LaneField of(Shape shape) {
    return new LaneField(shape.field(), Shape.laneSize(shape.n()));
  }

  /** The value of x^m. */
  int a() {
    return bytes.power(1);
  }

  /** ζ^exponent. */
  int zeta(int exponent) {
    return bytes.power(ByteField.ORDER / m * exponent);
  }

  /** The matrix of ζ^(ij), row after row. */
  byte[] roots(int rows, int columns) {
    byte[] roots = new byte[rows * columns];
    int logOfZeta = ByteField.ORDER / m;
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        roots[j * columns + i] = (byte) bytes.power(logOfZeta * i * j);
      }
    }
    return roots;
  }

  /** The product of ζ^at − ζ^i over first ≤ i &lt; end, but for one i that is left out. */
  int differences(int at, int leftOut, int first, int end) {
    int product = 1;
    for (int i = first; i < end; i++) {
      product = i == leftOut ? product : bytes.multiply(product, zeta(at) ^ zeta(i));
    }
    return product;
  }

  /** σ^power(u). */
  byte[] frobenius(byte[] u, int power) {
    byte[] image = new byte[m];
    int logOfStep = ByteField.ORDER / m * (power % m);
    for (int i = 0; i < m; i++) {
      image[i] = (byte) bytes.multiply(u[i], bytes.power(logOfStep * i));
    }
    return image;
  }

  /** Euclid's algorithm. Throughout, each remainder is its cofactor times u. */
  byte[] inverse(byte[] u) {
    Remainder high = new Remainder(m);
    high.value[0] = (byte) a();
    high.value[m] = 1;
    Remainder low = new Remainder(m);
    System.arraycopy(u, 0, low.value, 0, m);
    low.cofactor[0] = 1;
    low.trim();
    while (low.degree > 0) {
      int scale = bytes.inverse(low.value[low.degree]);
      int cofactorLength = m - high.degree + 1;
      for (; high.degree >= low.degree; high.trim()) {
        int shift = high.degree - low.degree;
        int factor = bytes.multiply(high.value[high.degree], scale);
        bytes.addMultiple(high.value, shift, factor, low.value, 0, low.degree + 1);
        bytes.addMultiple(high.cofactor, shift, factor, low.cofactor, 0, cofactorLength);
      }
      Remainder reduced = high;
      high = low;
      low = reduced;
    }
    if (low.degree < 0) {
      throw new ArithmeticException("zero has no inverse");
    }
    byte[] inverse = new byte[m];
    bytes.addMultiple(inverse, 0, bytes.inverse(low.value[0]), low.cofactor, 0, m);
    return inverse;
  }

  private static final class Remainder {
    final byte[] value;
    final byte[] cofactor;
    int degree;

    Remainder(int m) {
      value = new byte[m + 1];
      cofactor = new byte[m + 1];
      degree = m;
    }

    void trim() {
      while (degree >= 0 && value[degree] == 0) {
        degree--;
      }
    }
  }
}
