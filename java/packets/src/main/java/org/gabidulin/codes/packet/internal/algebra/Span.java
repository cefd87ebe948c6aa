package org.gabidulin.codes.packet.internal.algebra;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.rows.ArrayPool;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The packets held for one generation. Each is a row of its payload and then its n coefficients,
 * with zeros up to a multiple of eight. They are stored unexamined, until {@link #dropDependent}
 * makes them a basis.
 */
public final class Span {
  private final Shape shape;
  private final int rowSize;
  private final @Nullable ArrayPool pool;

  /** The first {@code size} are held, and the others wait to be used again. */
  private final List<byte[]> rows;

  private int size;

  /** Stands for the rows in a workspace, and so is replaced when one of them goes. */
  private Object key = new Object();

  public Span(Shape shape) {
    this(shape, null);
  }

  /** A span that takes its rows from a pool, until {@link #release}. */
  public Span(Shape shape, @Nullable ArrayPool pool) {
    this.shape = shape;
    this.pool = pool;
    this.rows = new ArrayList<>(shape.n());
    this.rowSize = shape.payloadSize() + ((shape.n() + 7) & -8);
  }

  Shape shape() {
    return shape;
  }

  public int size() {
    return size;
  }

  /** The memory of its rows, if each costs so much beyond its bytes. */
  public long bytes(int overhead) {
    return (long) rows.size() * (rowSize + overhead);
  }

  byte[] row(int index) {
    return rows.get(index);
  }

  /**
   * Within the bound the dimension is at most 2n − k. The room beyond that serves the pollution
   * that is corrected past the bound.
   */
  public boolean isFull() {
    return size == 2 * shape.n();
  }

  public void clear() {
    keepFirst(0);
  }

  private void keepFirst(int count) {
    size = count;
    key = new Object();
  }

  /** Empties the span, and gives its rows back to their pool. */
  public void release() {
    for (int i = 0; pool != null && i < rows.size(); i++) {
      pool.give(rows.get(i));
    }
    rows.clear();
    clear();
  }

  /** Holds one more row, for the caller to fill with its payload and all its coefficients. */
  byte[] append() {
    if (size == rows.size()) {
      byte[] row = pool == null ? new byte[rowSize] : pool.take(rowSize);
      for (int i = shape.payloadSize() + shape.n(); i < rowSize; i++) {
        row[i] = 0;
      }
      rows.add(row);
    }
    return rows.get(size++);
  }

  /** Holds a packet of this shape. The buffer's position does not move. */
  public void add(ByteBuffer packet) {
    byte[] row = append();
    int payload = shape.payloadSize();
    int body = packet.position() + Header.SIZE;
    Coefficients.read(shape.q(), shape.n(), packet, body, row, payload);
    packet.get(packet.limit() - payload, row, 0, payload);
  }

  /** Drops the newest packet if an earlier one is the same. */
  public boolean dropNewestIfRepeated() {
    byte[] newest = rows.get(size - 1);
    int at = shape.payloadSize();
    for (int i = 0; i < size - 1; i++) {
      byte[] row = rows.get(i);
      if (Arrays.equals(row, at, rowSize, newest, at, rowSize) && Arrays.equals(row, newest)) {
        keepFirst(size - 1);
        return true;
      }
    }
    return false;
  }

  /** Holds as many of another span's rows as there is room for, without copying them. */
  public void borrow(Span other, Workspace workspace) {
    for (int i = 0; i < other.size && (!isFull() || dropDependent(workspace) > 0); i++) {
      rows.add(size++, other.rows.get(i));
    }
  }

  /** A span of the same rows but one. It shares them, and so is only for reading. */
  Span without(int index) {
    Span rest = new Span(shape);
    rest.addAll(this);
    rest.rows.remove(index);
    rest.size--;
    return rest;
  }

  /** Holds another span's rows too, without copying them. */
  void addAll(Span other) {
    rows.addAll(size, other.rows.subList(0, other.size));
    size += other.size;
  }

  /** Appends one lane of each packet, with its coefficients, to a span whose payload is a lane. */
  void copyLane(int lane, Span target) {
    int m = target.shape.payloadSize();
    int lanes = shape.lanes();
    for (byte[] row : rows.subList(0, size)) {
      byte[] copy = target.append();
      for (int plane = 0; plane < m; plane++) {
        copy[plane] = row[plane * lanes + lane];
      }
      System.arraycopy(row, shape.payloadSize(), copy, m, shape.n());
    }
  }

  Rows copyInto(Workspace workspace) {
    return workspace.beginWith(shape.field(), key, rows, size, rowSize);
  }

  /** Starts the workspace afresh, with the whole span in it. */
  Subspace load(Workspace workspace) {
    return Subspace.whole(workspace, shape, copyInto(workspace), size);
  }

  /**
   * Drops each packet that depends on those before it, in coefficients and payload together. Were
   * the coefficients alone judged, an early forgery would displace the honest packet.
   *
   * @param whole what {@link #load} has just returned, which is stale if anything is dropped
   * @return the number dropped
   */
  int dropDependent(Subspace whole) {
    int[] dependent = whole.dependentRows();
    for (int i = dependent.length - 1; i >= 0; i--) {
      rows.add(rows.remove(dependent[i]));
    }
    if (dependent.length > 0) {
      keepFirst(size - dependent.length);
    }
    return dependent.length;
  }

  /** Makes the span a basis, and returns how many packets that dropped. */
  public int dropDependent(Workspace workspace) {
    return hasIndependentCoefficients(workspace) ? 0 : dropDependent(load(workspace));
  }

  /** The common case, which looks at no payload. */
  private boolean hasIndependentCoefficients(Workspace workspace) {
    int n = shape.n();
    copyInto(workspace);
    Rows coefficients = workspace.allocate(size, n);
    for (int i = 0; i < size; i++) {
      workspace.putShort(coefficients.at(i), rows.get(i), shape.payloadSize(), n);
    }
    return workspace.rank(coefficients, size, n) == size;
  }

  /** Writes the held packet with this index or, beyond those, a random combination. */
  public void writeNext(
      byte[] header, int index, Workspace workspace, RandomGenerator random, ByteBuffer out) {
    if (index < size) {
      write(header, rows.get(index), out);
    } else {
      writeCombination(header, workspace, random, false, out);
    }
  }

  /**
   * Writes a random combination other than zero.
   *
   * @param withNewest whether the newest packet must take part
   */
  public void writeCombination(
      byte[] header,
      Workspace workspace,
      RandomGenerator random,
      boolean withNewest,
      ByteBuffer out) {
    byte[] weights;
    do {
      weights = Coefficients.random(shape.q(), size, random);
    } while (isZeroFrom(withNewest ? size - 1 : 0, weights));
    Rows held = copyInto(workspace);
    Rows sum = workspace.allocate(1, rowSize);
    workspace.multiply(sum, workspace.rowOf(weights), held, 1, size, rowSize);
    byte[] row = workspace.pool().take(rowSize);
    workspace.get(sum.at(), row, 0, rowSize);
    write(header, row, out);
    workspace.pool().give(row);
  }

  private static boolean isZeroFrom(int first, byte[] weights) {
    int any = 0;
    for (int i = first; i < weights.length; i++) {
      any |= weights[i];
    }
    return any == 0;
  }

  private void write(byte[] header, byte[] row, ByteBuffer out) {
    if (out.isReadOnly() || out.remaining() < shape.packetSize()) {
      throw new IllegalArgumentException(
          "a packet needs a writable buffer with room for " + shape.packetSize() + " bytes");
    }
    out.put(header);
    Coefficients.write(shape.q(), shape.n(), row, shape.payloadSize(), out);
    out.put(row, 0, shape.payloadSize());
  }
}
