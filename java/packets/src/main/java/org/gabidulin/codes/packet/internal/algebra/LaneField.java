package org.gabidulin.codes.packet.internal.algebra;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * The field of the lanes: GF(256)[x] modulo x^m − a, where a generates GF(256) and m divides 255.
 * An element is its m coefficients, the constant first.
 *
 * <p>The Frobenius map σ takes x to ζx, for the m-th root of unity ζ = a^(255/m). So σ^j(x^i) is a
 * byte times a rotation, and the code's checks cost no more than those of a Reed–Solomon code.
 */
final class LaneField {
  /** By the modulus and m. There are six. */
  private static final Map<Integer, LaneField> KNOWN = new ConcurrentHashMap<>();

  private final ByteField bytes;
  private final int m;

  /** The m by m matrix of ζ^(ij), row after row. */
  private final byte[] roots;

  /** The 256 multiples of each ζ^i, and where those of ζ^(ij) start. */
  private final byte[] multiples;

  private final int[][] multiplesAt;

  private LaneField(ByteField bytes, int m) {
    this.bytes = bytes;
    this.m = m;
    this.roots = new byte[m * m];
    this.multiples = new byte[m << Byte.SIZE];
    this.multiplesAt = new int[m][m];
    for (int at = 0; at < roots.length; at++) {
      roots[at] = (byte) zeta((at / m) * (at % m));
      multiplesAt[at / m][at % m] = (at / m) * (at % m) % m << Byte.SIZE;
    }
    for (int at = 0; at < multiples.length; at++) {
      multiples[at] = (byte) bytes.multiply(zeta(at >> Byte.SIZE), at);
    }
  }

  static LaneField of(Shape shape) {
    int m = Shape.laneSize(shape.n());
    return KNOWN.computeIfAbsent(
        shape.modulus() << Byte.SIZE | m,
        key -> new LaneField(ByteField.of(key >> Byte.SIZE), key & 0xFF));
  }

  /** A zero of degree m, in an array that can be read in whole longs. */
  static byte[] element(int m) {
    return new byte[(m + Long.BYTES - 1) & -Long.BYTES];
  }

  ByteField bytes() {
    return bytes;
  }

  int m() {
    return m;
  }

  /** The value of x^m. */
  int a() {
    return bytes.power(1);
  }

  /** ζ^exponent. */
  int zeta(int exponent) {
    return bytes.power(ByteField.ORDER / m * exponent);
  }

  /** Puts the matrix of ζ^(ij), for i and j below a size, into a workspace. */
  Rows roots(Workspace workspace, int size) {
    int at = workspace.allocate(1, size * m).at();
    workspace.put(at, roots, 0, size * m);
    return new Rows(at, m);
  }

  /** The product of ζ^at − ζ^i over first ≤ i &lt; end, but for one i that is left out. */
  int differences(int at, int leftOut, int first, int end) {
    int product = 1;
    for (int i = first; i < end; i++) {
      product = i == leftOut ? product : bytes.multiply(product, zeta(at) ^ zeta(i));
    }
    return product;
  }

  /** Writes σ^power(u) to the image, and returns that. */
  byte[] frobenius(byte[] u, int power, byte[] image) {
    int[] row = multiplesAt[Math.floorMod(power, m)];
    for (int i = 0; i < row.length; i++) {
      image[i] = multiples[row[i] + (u[i] & 0xFF)];
    }
    return image;
  }
}
