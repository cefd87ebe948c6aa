package org.gabidulin.codes.packet.internal.rows;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Scratch memory for rows over GF(256), and the operations on them.
 *
 * <p>An operation is only noted, as a step, and the steps run together when something is read, so
 * that a native engine is called a few times for a generation. A write does not wait for the steps:
 * write only to rows that no noted step has touched. Assertions check that.
 *
 * <p>An operation works on whole {@linkplain #padded grains}, so the bytes that follow a row, up to
 * the end of its last grain, hold rubbish afterwards.
 */
public final class Workspace {
  /** How many kinds of step an engine must know. */
  public static final int KINDS = 4;

  // A step is ten ints, as in native/src/rows/rows.h.
  static final int MULTIPLY = 0;
  static final int MULTIPLY_ADD = 1;
  static final int REDUCE = 2;
  static final int REDUCE_ELEMENTS = 3;
  static final int STEP_SIZE = 10 * Integer.BYTES;

  private static final int GRAIN = 32;
  private static final int CACHE_LINE = 64;
  private static final int MAX_STEPS = 64;
  private static final int FIRST_ROW = MAX_STEPS * STEP_SIZE;
  private static final byte[] ZEROS = new byte[4096];
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final String NOTED = "a write to a row that a noted step has yet to use";

  private final RowEngine engine;
  private final ArrayPool pool = new ArrayPool();
  private ByteField field = ByteField.of(0x11D);
  private ByteBuffer memory = newMemory(2 * FIRST_ROW);
  private IntConsumer runner;
  private @Nullable Object tenant;
  private int tenantRows;
  private int steps;
  private long work;
  private int top = FIRST_ROW;

  /** An empty workspace, which grows as needed. */
  public Workspace(RowEngine engine) {
    this.engine = engine;
    this.runner = engine.bind(memory, field);
  }

  private static ByteBuffer newMemory(int size) {
    return ByteBuffer.allocateDirect(size + 2 * CACHE_LINE)
        .alignedSlice(CACHE_LINE)
        .order(ByteOrder.nativeOrder());
  }

  /** The spare arrays of the thread that owns this workspace. */
  public ArrayPool pool() {
    return pool;
  }

  /** A bound on the byte products so far: a measure of cost that needs no clock. */
  public long work() {
    return work;
  }

  /** The length rounded up to whole grains, which for a long row are cache lines. */
  public static int padded(int length) {
    int grain = length > 2 * CACHE_LINE ? CACHE_LINE : GRAIN;
    return (length + grain - 1) & -grain;
  }

  /** Forgets every row and step, and starts work in a field. */
  public void begin(ByteField next) {
    steps = 0;
    top = FIRST_ROW;
    tenant = null;
    if (next.modulus() != field.modulus()) {
      field = next;
      runner = engine.bind(memory, field);
    }
  }

  /**
   * Begins with a copy of some rows, which no step may change. Those that the beginning before this
   * copied under the same key are still there, so a key must change when one of its rows does.
   */
  public Rows beginWith(ByteField next, Object key, List<byte[]> rows, int count, int length) {
    int present = key == tenant ? tenantRows : 0;
    begin(next);
    Rows copy = allocate(count, length);
    for (int i = present; i < count; i++) {
      memory.put(copy.at(i), rows.get(i), 0, length);
    }
    tenant = key;
    tenantRows = count;
    return copy;
  }

  /** New rows, full of rubbish. */
  public Rows allocate(int rows, int length) {
    Rows result = new Rows(length > 2 * CACHE_LINE ? padded(top) : top, padded(length));
    top = Math.addExact(result.at(), Math.multiplyExact(rows, result.stride()));
    if (top > memory.capacity()) {
      memory = newMemory(top + top / 2).put(0, memory, 0, memory.capacity());
      runner = engine.bind(memory, field);
    }
    return result;
  }

  /** New rows of zeros. */
  public Rows zeros(int rows, int length) {
    Rows result = allocate(rows, length);
    clear(result.at(), top - result.at());
    return result;
  }

  /** Writes a run of zeros. */
  public void clear(int at, int length) {
    assert isWritable(at, length) : NOTED;
    for (int done = 0; done < length; done += ZEROS.length) {
      memory.put(at + done, ZEROS, 0, Math.min(length - done, ZEROS.length));
    }
  }

  /** A new row that holds these bytes. */
  public Rows rowOf(byte... bytes) {
    Rows result = allocate(1, bytes.length);
    put(result.at(), bytes, 0, bytes.length);
    return result;
  }

  /** A mark to {@link #release} back to. */
  public int mark() {
    return top;
  }

  /** Frees the rows that were allocated since the mark. */
  public void release(int mark) {
    run();
    top = mark;
  }

  /** Sets target = matrix × source, where the matrix is rows × columns. */
  public void multiply(Rows target, Rows matrix, Rows source, int rows, int columns, int length) {
    note(MULTIPLY, target, matrix, source, rows, columns, padded(length));
  }

  /** Adds matrix × source to the target. */
  public void multiplyAdd(
      Rows target, Rows matrix, Rows source, int rows, int columns, int length) {
    note(MULTIPLY_ADD, target, matrix, source, rows, columns, padded(length));
  }

  /**
   * Gauss–Jordan elimination in place, row by row and without swaps.
   *
   * @param columns how many leading columns may hold a pivot
   * @return each row's pivot, or -1 where those columns depend on the rows before
   */
  public int[] reduce(Rows target, int rows, int columns, int length) {
    return pivots(runReduction(target, rows, columns, length), rows);
  }

  /**
   * As {@link #reduce}, over GF(256)[x] modulo x^m − a, where a is the bytes' generator. A row is
   * {@code width} elements, each of m coefficients and {@linkplain #padded padding}.
   *
   * @param m 17, 51 or 85
   */
  public int[] reduceElements(Rows target, int rows, int columns, int width, int m) {
    if (columns > width || (m != 17 && m != 51 && m != 85)) {
      throw new IndexOutOfBoundsException("more columns than a row has, or no such field");
    }
    Rows written = allocate(1, rows * Integer.BYTES);
    Rows modulus = new Rows(m, field.power(1));
    int length = Math.multiplyExact(width, padded(m));
    note(REDUCE_ELEMENTS, target, written, modulus, rows, columns, length);
    run();
    work += (long) countPivots(written.at(), rows) * rows * length * m;
    return pivots(written.at(), rows);
  }

  private int[] pivots(int written, int rows) {
    int[] pivots = new int[rows];
    for (int i = 0; i < rows; i++) {
      pivots[i] = memory.getInt(written + i * Integer.BYTES);
    }
    return pivots;
  }

  /** The rank of some rows, which it reduces. */
  public int rank(Rows target, int rows, int length) {
    return countPivots(runReduction(target, rows, length, length), rows);
  }

  private int countPivots(int written, int rows) {
    int rank = 0;
    for (int i = 0; i < rows; i++) {
      rank += memory.getInt(written + i * Integer.BYTES) >= 0 ? 1 : 0;
    }
    return rank;
  }

  /** Returns the place of the pivots. */
  private int runReduction(Rows target, int rows, int columns, int length) {
    if (columns > length) {
      throw new IndexOutOfBoundsException("more columns than a row has");
    }
    Rows written = allocate(1, rows * Integer.BYTES);
    note(REDUCE, target, written, target, rows, columns, padded(length));
    run();
    work += (long) countPivots(written.at(), rows) * rows * padded(length);
    return written.at();
  }

  private void note(
      int kind, Rows target, Rows matrix, Rows source, int rows, int columns, int length) {
    if (rows == 0) {
      return;
    }
    checkInside(target, rows, length);
    if (kind == MULTIPLY || kind == MULTIPLY_ADD) {
      work += (long) rows * columns * length;
      checkInside(matrix, rows, columns);
      checkInside(source, columns, length);
    }
    if (steps == MAX_STEPS) {
      run();
    }
    int at = steps++ * STEP_SIZE;
    ByteBuffer to = memory;
    to.putLong(at + 32, pair(matrix.at(), matrix.stride()));
    to.putLong(at, pair(kind, rows)).putLong(at + 8, pair(columns, length));
    to.putLong(at + 16, pair(target.at(), target.stride()));
    to.putLong(at + 24, pair(source.at(), source.stride()));
  }

  /** The long that lies in memory as these two ints do. */
  private static long pair(int first, int second) {
    long both = Integer.toUnsignedLong(first) | (long) second << Integer.SIZE;
    return ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN
        ? both
        : Long.rotateLeft(both, Integer.SIZE);
  }

  private void checkInside(Rows rows, int count, int length) {
    long last = rows.at() + Math.max(count - 1L, 0) * rows.stride();
    if ((count | length) < 0
        || Math.min(rows.at(), last) < FIRST_ROW
        || Math.max(rows.at(), last) + length > top) {
      throw new IndexOutOfBoundsException("rows outside the workspace");
    }
  }

  /** Whether a run of bytes is clear of every noted step's target, source and matrix. */
  private boolean isWritable(int at, int length) {
    for (int step = 0; step < steps * STEP_SIZE; step += STEP_SIZE) {
      int rows = memory.getInt(step + 4);
      int columns = memory.getInt(step + 8);
      int width = memory.getInt(step + 12);
      if (Rows.read(memory, step + 16).overlap(rows, width, at, length)
          || Rows.read(memory, step + 24).overlap(columns, width, at, length)
          || Rows.read(memory, step + 32).overlap(rows, columns, at, length)) {
        return false;
      }
    }
    return true;
  }

  private void run() {
    if (steps > 0) {
      runner.accept(steps);
      steps = 0;
    }
  }

  /** Writes a byte. */
  public void put(int at, int value) {
    assert isWritable(at, 1) : NOTED;
    memory.put(at, (byte) value);
  }

  /** Writes some bytes. */
  public void put(int at, byte[] bytes, int from, int length) {
    assert isWritable(at, length) : NOTED;
    memory.put(at, bytes, from, length);
  }

  /**
   * Writes a short run of bytes, and rubbish after it. It is quickest if whole longs can be read.
   */
  public void putShort(int at, byte[] bytes, int from, int length) {
    if (((length + Long.BYTES - 1) & -Long.BYTES) > bytes.length - from) {
      put(at, bytes, from, length);
      return;
    }
    assert isWritable(at, length) : NOTED;
    ByteBuffer to = memory;
    for (int i = 0; i < length; i += Long.BYTES) {
      to.putLong(at + i, (long) LONGS.get(bytes, from + i));
    }
  }

  /** Reads a byte, from 0 to 255. */
  public int get(int at) {
    run();
    return memory.get(at) & 0xFF;
  }

  /** Reads some bytes. */
  public void get(int at, byte[] bytes, int to, int length) {
    run();
    memory.get(at, bytes, to, length);
  }

  /** Reads bytes that lie a stride apart. */
  public void gather(int at, int stride, byte[] bytes, int to, int count) {
    run();
    ByteBuffer from = memory;
    for (int i = 0; i < count; i++) {
      bytes[to + i] = from.get(at + i * stride);
    }
  }

  /** Copies a short run of bytes, and those after it up to a multiple of eight. */
  public void copy(int from, int to, int length) {
    run();
    ByteBuffer bytes = memory;
    for (int i = 0; i < length; i += Long.BYTES) {
      bytes.putLong(to + i, bytes.getLong(from + i));
    }
  }

  /** The index of the first byte of a run that is not zero, or -1. */
  public int firstNonzero(int at, int length) {
    run();
    ByteBuffer from = memory;
    if (length <= 2 * CACHE_LINE) {
      for (int i = 0; i < length; i++) {
        if (from.get(at + i) != 0) {
          return i;
        }
      }
      return -1;
    }
    for (int done = 0; done < length; done += ZEROS.length) {
      int some = Math.min(length - done, ZEROS.length);
      int index = from.slice(at + done, some).mismatch(ByteBuffer.wrap(ZEROS, 0, some));
      if (index >= 0) {
        return done + index;
      }
    }
    return -1;
  }
}
