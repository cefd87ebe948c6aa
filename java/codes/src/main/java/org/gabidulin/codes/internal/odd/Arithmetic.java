package org.gabidulin.codes.internal.odd;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Logarithms;

/**
 * Arithmetic that allocates nothing. An element is an array of longs, in a form that is unique and
 * private to the arithmetic, and a result may overwrite an operand. Products gather in a running
 * sum, so that a dot product is reduced only once. That sum ties an instance to one thread.
 */
abstract sealed class Arithmetic permits TableArithmetic, DigitArithmetic {
  final FiniteField field;

  Arithmetic(FiniteField field) {
    this.field = field;
  }

  /** Returns a source of instances, which share their tables. */
  static Supplier<Arithmetic> of(FiniteField field, int s) {
    if (Logarithms.fit(field)) {
      var tables = new Logarithms(field, s);
      return () -> new TableArithmetic(field, tables);
    }
    var layout = new DigitLayout(field);
    return () -> new DigitArithmetic(layout, s);
  }

  /** Returns a new element that is 0. */
  abstract long[] zero();

  abstract boolean isZero(long[] a);

  /** Returns a new element with the value of one of the field's own. */
  abstract long[] from(Element a);

  abstract Element element(long[] a);

  /** Reads a packed element, which must be of the field. */
  abstract void read(ByteBuffer buffer, int index, long[] into);

  abstract void write(long[] a, ByteBuffer buffer, int index);

  abstract void add(long[] a, long[] b, long[] into);

  abstract void negate(long[] a, long[] into);

  /** Adds a·b to the running sum. */
  abstract void addProduct(long[] a, long[] b);

  /** Moves the running sum into an element, and starts it again from 0. */
  abstract void takeSum(long[] into);

  /** Inverts a nonzero element. The running sum must be empty. */
  abstract void invert(long[] a, long[] into);

  abstract void sigma(long[] a, long[] into);

  /** Computes a^(q^times), for times from 0 to m − 1. */
  abstract void frobenius(long[] a, int times, long[] into);

  /** The running sum must be empty. */
  final void multiply(long[] a, long[] b, long[] into) {
    addProduct(a, b);
    takeSum(into);
  }

  /** Adds the products of the first {@code count} entries to the running sum. */
  final void addProducts(long[][] a, long[][] b, int count) {
    for (int i = 0; i < count; i++) {
      addProduct(a[i], b[i]);
    }
  }

  final long[][] zeros(int count) {
    long[][] vector = new long[count][];
    for (int i = 0; i < count; i++) {
      vector[i] = zero();
    }
    return vector;
  }

  final long[][] vector(List<Element> entries) {
    return entries.stream().map(this::from).toArray(long[][]::new);
  }

  static void copy(long[] a, long[] into) {
    for (int i = 0; i < a.length; i++) {
      into[i] = a[i];
    }
  }
}
