package org.gabidulin.algebra.modular;

import org.gabidulin.algebra.field.Field;

/** The powers of θ(ζ) = ζ^w, for a p-th root of unity ζ, and the number theory behind them. */
public final class Automorphisms {
  private final int[] exponents;

  /** Takes a prime p and a primitive root w modulo p, with w from 1 to p − 1. */
  public Automorphisms(int p, int w) {
    exponents = new int[p - 1];
    exponents[0] = 1;
    for (int i = 1; i < exponents.length; i++) {
      exponents[i] = exponents[i - 1] * w % p;
    }
  }

  /** Returns the c below p with θ^times(ζ) = ζ^c. */
  public int exponent(int times) {
    return exponents[Math.floorMod(times, exponents.length)];
  }

  /** Returns θ(a)·θ²(a)···θ^(m−1)(a), the norm over a, in about 2·log m products; m is above 1. */
  public static <E> E otherConjugates(Field<E> field, E a) {
    int count = field.degree() - 1;
    // The product holds θ^0(a) to θ^(held−1)(a).
    E product = a;
    int held = 1;
    for (int bit = Integer.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
      product = field.multiply(product, field.frobenius(product, held));
      held *= 2;
      if ((count & bit) != 0) {
        product = field.multiply(a, field.frobenius(product, 1));
        held++;
      }
    }
    return field.frobenius(product, 1);
  }

  /** Returns whether a number above 1 is prime. */
  public static boolean isPrime(int number) {
    for (int divisor = 2; divisor <= number / divisor; divisor++) {
      if (number % divisor == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the powers of w are all the nonzero residues modulo a prime p. */
  public static boolean isPrimitiveRoot(int w, int p) {
    int residue = Math.floorMod(w, p);
    int order = 1;
    for (int power = residue; power > 1; power = power * residue % p) {
      order++;
    }
    return residue != 0 && order == p - 1;
  }

  /** Returns the least primitive root modulo a prime p. */
  public static int leastPrimitiveRoot(int p) {
    int w = 1;
    while (!isPrimitiveRoot(w, p)) {
      w++;
    }
    return w;
  }
}
