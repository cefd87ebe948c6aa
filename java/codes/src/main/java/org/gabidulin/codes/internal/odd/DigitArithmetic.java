package org.gabidulin.codes.internal.odd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gabidulin.algebra.field.Element;

/** The arithmetic of any odd field, on digits that a {@link DigitLayout} packs into longs. */
final class DigitArithmetic extends Arithmetic {
  private final DigitLayout layout;
  private final Radix radix;
  private final long[][] sigma;
  private final ByteBuffer packed;

  /** The running sum, as a polynomial of twice an element's length with unreduced lanes. */
  private final long[] sum;

  private final long[] digits;
  private final long[] conjugates;
  private final long[] factor;

  /** The products in the sum since its lanes were last reduced. */
  private int pending;

  DigitArithmetic(DigitLayout layout, int s) {
    super(layout.field);
    this.layout = layout;
    radix = new Radix(layout);
    sigma = frobenius(Math.floorMod(s, field.degree()));
    packed = ByteBuffer.allocate(field.elementBytes());
    sum = new long[2 * layout.padded];
    digits = new long[layout.digits];
    conjugates = new long[layout.padded];
    factor = new long[layout.padded];
  }

  @Override
  long[] zero() {
    return new long[layout.padded];
  }

  @Override
  boolean isZero(long[] a) {
    for (long limb : a) {
      if (limb != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  long[] from(Element a) {
    return layout.limbs(a);
  }

  @Override
  Element element(long[] a) {
    write(a, packed, 0);
    return field.unpack(packed, 0);
  }

  @Override
  void read(ByteBuffer buffer, int index, long[] into) {
    radix.read(buffer, index, into);
  }

  @Override
  void write(long[] a, ByteBuffer buffer, int index) {
    radix.write(a, buffer, index);
  }

  @Override
  void add(long[] a, long[] b, long[] into) {
    for (int i = 0; i < layout.limbs; i++) {
      into[i] = layout.residues(a[i] + b[i]);
    }
  }

  @Override
  void negate(long[] a, long[] into) {
    for (int i = 0; i < layout.limbs; i++) {
      into[i] = layout.residues(layout.primes - a[i]);
    }
  }

  @Override
  void addProduct(long[] a, long[] b) {
    if (pending == layout.room) {
      reduceLanes(0);
      pending = 0;
    }
    pending++;
    if (layout.hasHugePrime()) {
      Limbs.addProductModulo(layout.p, a, layout.limbs, b, sum);
    } else {
      Limbs.addProduct(a, layout.limbs, b, sum);
    }
  }

  private void reduceLanes(int from) {
    for (int i = from; i < 2 * layout.limbs; i++) {
      sum[i] = layout.residues(sum[i]);
    }
  }

  /** Folding the upper half adds no more to a lane than one product, for which there is room. */
  @Override
  void takeSum(long[] into) {
    int top = layout.limbs - 1;
    reduceLanes(pending == layout.room ? 0 : top);
    pending = 0;
    for (int i = 0; i < layout.digits - 1; i++) {
      digits[i] = layout.digit(sum, layout.digits + i);
    }
    // The top limb may hold the first digits of the upper half too.
    sum[top] &= -1L >>> (-layout.digits * layout.laneBits);
    finish(layout.overflow, sum, into);
    Arrays.fill(sum, 0);
  }

  private void map(long[][] matrix, long[] a, long[] into) {
    if (isZero(a)) {
      copy(a, into);
      return;
    }
    for (int i = 0; i < digits.length; i++) {
      digits[i] = layout.digit(a, i);
    }
    Arrays.fill(into, 0);
    finish(matrix, into, into);
  }

  /** Adds the image of {@code digits} to some limbs, and reduces them into an element. */
  private void finish(long[][] matrix, long[] limbs, long[] into) {
    if (layout.hasHugePrime()) {
      Limbs.addImageModulo(layout.p, matrix, digits, limbs);
    } else {
      Limbs.addImage(matrix, digits, limbs);
    }
    for (int i = 0; i < layout.limbs; i++) {
      into[i] = layout.residues(limbs[i]);
    }
  }

  @Override
  void sigma(long[] a, long[] into) {
    map(sigma, a, into);
  }

  @Override
  void frobenius(long[] a, int times, long[] into) {
    map(frobenius(times), a, into);
  }

  private long[][] frobenius(int times) {
    return layout.conjugation(times * (layout.digits / field.degree()));
  }

  /** Divides the product of a's other conjugates over GF(p) by the product of all of them. */
  @Override
  void invert(long[] a, long[] into) {
    multiplyOtherConjugates(a);
    multiply(a, conjugates, factor);
    factor[0] = inverseDigit(factor[0]);
    multiply(factor, conjugates, into);
  }

  /** The method of Itoh and Tsujii, which doubles the number of conjugates in the product. */
  private void multiplyOtherConjugates(long[] a) {
    Arrays.fill(conjugates, 0);
    conjugates[0] = 1;
    int wanted = layout.digits - 1;
    int count = 0;
    for (int bit = Integer.highestOneBit(wanted); bit > 0; bit >>= 1) {
      if (count > 0) {
        map(layout.conjugation(count), conjugates, factor);
        multiply(conjugates, factor, conjugates);
        count *= 2;
      }
      if ((wanted & bit) != 0) {
        multiply(conjugates, a, factor);
        map(layout.conjugation(1), factor, conjugates);
        count++;
      }
    }
  }

  private long inverseDigit(long digit) {
    long inverse = 1;
    long square = digit;
    for (int exponent = layout.p - 2; exponent > 0; exponent >>= 1) {
      inverse = exponent % 2 == 1 ? inverse * square % layout.p : inverse;
      square = square * square % layout.p;
    }
    return inverse;
  }
}
