package org.gabidulin.codes.internal.odd;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Logarithms;

/** The arithmetic of a field of one or two bytes. An element is its logarithm. */
final class TableArithmetic extends Arithmetic {
  private final Logarithms tables;
  private final boolean twoBytes;
  private final int q;
  private final int logZero;
  private int sum;

  TableArithmetic(FiniteField field, Logarithms tables) {
    super(field);
    this.tables = tables;
    twoBytes = field.elementBytes() == 2;
    q = field.q().intValueExact();
    logZero = tables.log(0);
    sum = logZero;
  }

  @Override
  long[] zero() {
    return new long[] {logZero};
  }

  @Override
  boolean isZero(long[] a) {
    return a[0] == logZero;
  }

  @Override
  long[] from(Element a) {
    return new long[] {tables.log(tables.value(a))};
  }

  @Override
  Element element(long[] a) {
    return tables.element(tables.product((int) a[0], 0));
  }

  @Override
  void read(ByteBuffer buffer, int index, long[] into) {
    int high = twoBytes ? buffer.get(index + 1) & 0xff : 0;
    into[0] = tables.log((high << 8) | (buffer.get(index) & 0xff));
  }

  @Override
  void write(long[] a, ByteBuffer buffer, int index) {
    int value = tables.product((int) a[0], 0);
    buffer.put(index, (byte) value);
    if (twoBytes) {
      buffer.put(index + 1, (byte) (value >> 8));
    }
  }

  @Override
  void add(long[] a, long[] b, long[] into) {
    into[0] = tables.logOfSum((int) a[0], (int) b[0]);
  }

  @Override
  void negate(long[] a, long[] into) {
    into[0] = tables.logOfProduct((int) a[0], tables.negatedInverse(0));
  }

  @Override
  void addProduct(long[] a, long[] b) {
    sum = tables.logOfSum(sum, tables.logOfProduct((int) a[0], (int) b[0]));
  }

  @Override
  void takeSum(long[] into) {
    into[0] = sum;
    sum = logZero;
  }

  @Override
  void invert(long[] a, long[] into) {
    into[0] = tables.negatedInverse((int) a[0]);
    negate(into, into);
  }

  @Override
  void sigma(long[] a, long[] into) {
    into[0] = tables.sigma((int) a[0]);
  }

  @Override
  void frobenius(long[] a, int times, long[] into) {
    long log = a[0];
    for (int i = 0; i < times; i++) {
      log *= q;
    }
    into[0] = isZero(a) ? logZero : log % (logZero / 2);
  }
}
