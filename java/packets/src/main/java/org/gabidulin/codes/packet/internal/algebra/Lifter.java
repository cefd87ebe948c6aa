package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/** The systematic encoder, which turns a message into the span of its n packets. */
public final class Lifter {
  private final Shape shape;
  private final Workspace workspace;

  /** Row i − k gives x^i c_i / a from the x^l c_l with l &lt; k. */
  private final byte[][] parity;

  public Lifter(Shape shape, Workspace workspace) {
    this.shape = shape;
    this.workspace = workspace;
    this.parity = parity(shape);
  }

  /** The checks say that Σ F(ζ^i) x^i c_i = 0 if deg F &lt; n − k. Take Lagrange's F for each i. */
  private static byte[][] parity(Shape shape) {
    LaneField field = LaneField.of(shape);
    int k = shape.k();
    byte[][] parity = new byte[shape.n() - k][k];
    for (int i = k; i < shape.n(); i++) {
      int divisor = field.bytes().multiply(field.a(), field.differences(i, i, k, shape.n()));
      for (int l = 0; l < k; l++) {
        int value = field.differences(l, i, k, shape.n());
        parity[i - k][l] = (byte) field.bytes().multiply(value, field.bytes().inverse(divisor));
      }
    }
    return parity;
  }

  /** The message's codeword, entry i behind the unit vector i. */
  public Span lift(byte[] message) {
    int k = shape.k();
    int size = shape.payloadSize();
    LaneField field = LaneField.of(shape);
    workspace.begin(field.bytes());
    Planes word = new Planes(workspace, field, shape.n(), shape.lanes());
    Rows matrix = workspace.allocate(parity.length, k);
    for (int j = 0; j < parity.length; j++) {
      workspace.put(matrix.at(j), parity[j], 0, k);
    }
    for (int i = 0; i < k; i++) {
      workspace.put(word.rows().at(i), message, i * size, size);
    }
    workspace.multiply(word.rows().from(k), matrix, word.skewed(k), parity.length, k, size);
    int[] places = new int[shape.n()];
    for (int i = 0; i < places.length; i++) {
      places[i] = i < k ? word.rows().at(i) : word.wrap(i, field.m() - i);
    }
    Span span = new Span(shape);
    for (int i = 0; i < places.length; i++) {
      byte[] row = span.append();
      workspace.get(places[i], row, 0, size);
      row[size + i] = 1;
    }
    return span;
  }
}
