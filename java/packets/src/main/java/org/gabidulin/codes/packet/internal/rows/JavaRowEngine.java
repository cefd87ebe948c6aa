package org.gabidulin.codes.packet.internal.rows;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The row operations in Java, on eight bytes to a long, in loops that the JIT vectorizes. */
final class JavaRowEngine implements RowEngine {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public IntConsumer bind(ByteBuffer memory, ByteField field) {
    return new Interpreter(memory, field);
  }

  private static final class Interpreter implements IntConsumer {
    private static final long TOP_BITS = 0x8080808080808080L;

    private final ByteBuffer memory;
    private final ByteField field;

    /** Copies of rows, kept from step to step so as not to allocate. */
    private long[][] copies = new long[0][];

    private int words;

    Interpreter(ByteBuffer memory, ByteField field) {
      this.memory = memory;
      this.field = field;
    }

    @Override
    public void accept(int count) {
      for (int i = 0; i < count; i++) {
        int at = i * Workspace.STEP_SIZE;
        int kind = memory.getInt(at);
        int rows = memory.getInt(at + 4);
        int columns = memory.getInt(at + 8);
        words = memory.getInt(at + 12) / Long.BYTES;
        Rows target = Rows.read(memory, at + 16);
        Rows matrix = Rows.read(memory, at + 32);
        if (kind == Workspace.REDUCE) {
          reduce(target, rows, columns, matrix.at());
        } else if (kind == Workspace.REDUCE_ELEMENTS) {
          new JavaElements(memory, field, memory.getInt(at + 24))
              .reduce(target, rows, columns, words * Long.BYTES, matrix.at());
        } else {
          multiply(
              target,
              matrix,
              Rows.read(memory, at + 24),
              rows,
              columns,
              kind == Workspace.MULTIPLY_ADD);
        }
      }
    }

    /** Each sum goes by Horner's rule over the bits of its coefficients. */
    private void multiply(
        Rows target, Rows matrix, Rows source, int rows, int columns, boolean add) {
      load(source, columns, 1);
      long[] sum = copies[columns];
      for (int i = 0; i < rows; i++) {
        Arrays.fill(sum, 0, words, 0);
        for (int bit = 0x80; bit > 0; bit >>= 1) {
          twice(sum, sum);
          for (int j = 0; j < columns; j++) {
            if ((memory.get(matrix.at(i) + j) & bit) != 0) {
              add(sum, copies[j]);
            }
          }
        }
        store(target.at(i), sum, add);
      }
    }

    private void reduce(Rows target, int rows, int columns, int pivots) {
      for (int i = 0; i < rows; i++) {
        int pivot = 0;
        while (pivot < columns && memory.get(target.at(i) + pivot) == 0) {
          pivot++;
        }
        memory.putInt(pivots + i * Integer.BYTES, pivot < columns ? pivot : -1);
        if (pivot < columns) {
          eliminate(target, rows, i, pivot);
        }
      }
    }

    private void eliminate(Rows target, int rows, int pivotRow, int pivot) {
      load(target.from(pivotRow), 1, Byte.SIZE);
      for (int bit = 1; bit < Byte.SIZE; bit++) {
        twice(copies[bit], copies[bit - 1]);
      }
      long[] sum = copies[Byte.SIZE];
      int inverse = field.inverse(memory.get(target.at(pivotRow) + pivot));
      for (int j = 0; j < rows; j++) {
        int factor =
            j == pivotRow ? inverse : field.multiply(memory.get(target.at(j) + pivot), inverse);
        Arrays.fill(sum, 0, words, 0);
        for (int bits = factor; bits != 0; bits &= bits - 1) {
          add(sum, copies[Integer.numberOfTrailingZeros(bits)]);
        }
        store(target.at(j), sum, j != pivotRow);
      }
    }

    /** Copies some rows, and makes room for some spare ones after them. */
    private void load(Rows source, int count, int spare) {
      if (copies.length < count + spare || copies[0].length < words) {
        int longest = Math.max(words, copies.length == 0 ? 0 : copies[0].length);
        copies = new long[Math.max(copies.length, count + spare)][longest];
      }
      for (int j = 0; j < count; j++) {
        long[] copy = copies[j];
        int at = source.at(j);
        for (int w = 0; w < words; w++) {
          copy[w] = memory.getLong(at + w * Long.BYTES);
        }
      }
    }

    private void store(int at, long[] row, boolean add) {
      for (int w = 0; w < words; w++) {
        int place = at + w * Long.BYTES;
        memory.putLong(place, add ? row[w] ^ memory.getLong(place) : row[w]);
      }
    }

    private void add(long[] sum, long[] row) {
      int length = words;
      for (int w = 0; w < length; w++) {
        sum[w] ^= row[w];
      }
    }

    private void twice(long[] result, long[] row) {
      long reduction = (field.modulus() & 0xFF) * 0x0101010101010101L;
      int length = words;
      for (int w = 0; w < length; w++) {
        long top = row[w] & TOP_BITS;
        result[w] = ((row[w] ^ top) << 1) ^ ((top - (top >>> 7)) & reduction);
      }
    }
  }
}
