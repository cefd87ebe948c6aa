package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/** The systematic encoder, which turns a message into the span of its n packets. */
public final class Lifter {
  /** By the modulus, n and k. All that can exist take about 2 MB. */
  private static final Map<Integer, byte[]> PARITIES = new ConcurrentHashMap<>();

  private final Shape shape;
  private final Workspace workspace;

  /** Row i − k gives x^i c_i / a from the x^l c_l with l &lt; k. */
  private final byte[] parity;

  public Lifter(Shape shape, Workspace workspace) {
    this.shape = shape;
    this.workspace = workspace;
    this.parity =
        PARITIES.computeIfAbsent(
            shape.modulus() << 16 | shape.n() << 8 | shape.k(), key -> parity(shape));
  }

  /** The checks say that Σ F(ζ^i) x^i c_i = 0 if deg F &lt; n − k. Take Lagrange's F for each i. */
  private static byte[] parity(Shape shape) {
    LaneField field = LaneField.of(shape);
    int k = shape.k();
    byte[] parity = new byte[(shape.n() - k) * k];
    for (int i = k; i < shape.n(); i++) {
      int divisor = field.bytes().multiply(field.a(), field.differences(i, i, k, shape.n()));
      for (int l = 0; l < k; l++) {
        int value = field.differences(l, i, k, shape.n());
        parity[(i - k) * k + l] =
            (byte) field.bytes().multiply(value, field.bytes().inverse(divisor));
      }
    }
    return parity;
  }

  /**
   * The message's codeword, entry i behind the unit vector i. Its rows are of the workspace's pool.
   */
  public Span lift(byte[] message) {
    int k = shape.k();
    int size = shape.payloadSize();
    LaneField field = LaneField.of(shape);
    workspace.begin(field.bytes());
    Planes word = new Planes(workspace, field, shape.n(), shape.lanes());
    Rows matrix = new Rows(workspace.rowOf(parity).at(), k);
    for (int i = 0; i < k; i++) {
      workspace.put(word.rows().at(i), message, i * size, size);
    }
    workspace.multiply(word.rows().from(k), matrix, word.skewed(k), shape.n() - k, k, size);
    int[] places = new int[shape.n()];
    for (int i = 0; i < places.length; i++) {
      places[i] = i < k ? word.rows().at(i) : word.wrap(i, field.m() - i);
    }
    Span span = new Span(shape, workspace.pool());
    for (int i = 0; i < places.length; i++) {
      byte[] row = span.append();
      workspace.get(places[i], row, 0, size);
      Arrays.fill(row, size, size + shape.n(), (byte) 0);
      row[size + i] = 1;
    }
    return span;
  }
}
