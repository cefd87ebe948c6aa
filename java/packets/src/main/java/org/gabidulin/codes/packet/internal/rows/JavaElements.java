package org.gabidulin.codes.packet.internal.rows;

import java.nio.ByteBuffer;

/** The Java engine's elimination over the lanes' field, GF(256)[x] modulo x^m − a. */
final class JavaElements {
  private final ByteBuffer memory;
  private final ByteField bytes;
  private final int m;
  private final int size;
  private final byte[] zero;

  JavaElements(ByteBuffer memory, ByteField bytes, int m) {
    this.memory = memory;
    this.bytes = bytes;
    this.m = m;
    this.size = Workspace.padded(m);
    this.zero = new byte[m];
  }

  /** As {@link Workspace#reduceElements}, for rows of {@code length} bytes. */
  void reduce(Rows target, int rows, int columns, int length, int pivots) {
    for (int i = 0; i < rows; i++) {
      int pivot = 0;
      while (pivot < columns && isZero(target.at(i) + pivot * size)) {
        pivot++;
      }
      memory.putInt(pivots + i * Integer.BYTES, pivot < columns ? pivot : -1);
      if (pivot < columns) {
        eliminate(target, rows, length, i, pivot * size);
      }
    }
  }

  private void eliminate(Rows target, int rows, int length, int pivotRow, int pivot) {
    byte[] inverse = shifts(inverse(read(target.at(pivotRow) + pivot)));
    // The pivot's own column holds the other rows' multipliers, so it changes last.
    for (int at = length - size; at >= pivot; at -= size) {
      int entry = target.at(pivotRow) + at;
      if (!isZero(entry)) {
        byte[] scaled = addProduct(zero.clone(), entry, inverse);
        byte[] shifts = shifts(scaled);
        for (int j = 0; j < rows; j++) {
          int place = target.at(j) + at;
          memory.put(
              place,
              j == pivotRow ? scaled : addProduct(read(place), target.at(j) + pivot, shifts));
        }
      }
    }
  }

  private boolean isZero(int at) {
    int i = 0;
    while (i < m && memory.get(at + i) == 0) {
      i++;
    }
    return i == m;
  }

  private byte[] read(int at) {
    byte[] element = new byte[m];
    memory.get(at, element);
    return element;
  }

  /** a·u and then u, so that x^i·u starts i bytes before u. */
  private byte[] shifts(byte[] u) {
    byte[] shifts = new byte[2 * m];
    bytes.addMultiple(shifts, 0, bytes.power(1), u, 0, m);
    System.arraycopy(u, 0, shifts, m, m);
    return shifts;
  }

  /** Adds to the sum the product of the element at a place with another's shifts. */
  private byte[] addProduct(byte[] sum, int at, byte[] shifts) {
    for (int i = 0; i < m; i++) {
      byte coefficient = memory.get(at + i);
      if (coefficient != 0) {
        bytes.addMultiple(sum, 0, coefficient, shifts, m - i, m);
      }
    }
    return sum;
  }

  /** Euclid's algorithm, for u ≠ 0. Throughout, each remainder is its cofactor times u. */
  private byte[] inverse(byte[] u) {
    Remainder high = new Remainder(m);
    high.value[0] = (byte) bytes.power(1);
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
