package org.gabidulin.codes.internal.odd;

import java.util.Arrays;
import org.gabidulin.algebra.field.Field;

/**
 * An {@link Arithmetic} as a field, for the algorithms that serve any field. It is for one thread.
 */
final class PackedField implements Field<PackedField.Value> {
  /** An element, whose limbs never change once it is returned. */
  static final class Value {
    final long[] limbs;

    Value(long[] limbs) {
      this.limbs = limbs;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Value value && Arrays.equals(limbs, value.limbs);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(limbs);
    }
  }

  private final Arithmetic arithmetic;
  private final Value zero;
  private final Value one;

  PackedField(Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    zero = fresh();
    one = new Value(arithmetic.from(arithmetic.field.one()));
  }

  private Value fresh() {
    return new Value(arithmetic.zero());
  }

  @Override
  public int characteristic() {
    return arithmetic.field.characteristic();
  }

  @Override
  public int degree() {
    return arithmetic.field.degree();
  }

  @Override
  public Value zero() {
    return zero;
  }

  @Override
  public Value one() {
    return one;
  }

  @Override
  public boolean isZero(Value a) {
    return arithmetic.isZero(a.limbs);
  }

  @Override
  public Value add(Value a, Value b) {
    Value sum = fresh();
    arithmetic.add(a.limbs, b.limbs, sum.limbs);
    return sum;
  }

  @Override
  public Value subtract(Value a, Value b) {
    Value difference = fresh();
    arithmetic.negate(b.limbs, difference.limbs);
    arithmetic.add(a.limbs, difference.limbs, difference.limbs);
    return difference;
  }

  @Override
  public Value multiply(Value a, Value b) {
    Value product = fresh();
    arithmetic.multiply(a.limbs, b.limbs, product.limbs);
    return product;
  }

  @Override
  public Value inverse(Value a) {
    if (isZero(a)) {
      throw new ArithmeticException("division by zero");
    }
    Value inverse = fresh();
    arithmetic.invert(a.limbs, inverse.limbs);
    return inverse;
  }

  @Override
  public Value frobenius(Value a, int times) {
    Value image = fresh();
    arithmetic.frobenius(a.limbs, Math.floorMod(times, degree()), image.limbs);
    return image;
  }
}
