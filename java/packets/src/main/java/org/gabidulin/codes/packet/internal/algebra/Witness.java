package org.gabidulin.codes.packet.internal.algebra;

import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/** A decoded generation, which tells the packets that are combinations of it from the others. */
public final class Witness {
  private final Workspace workspace;
  private final Rows word;

  /** It lasts until the workspace is used for something else. */
  public Witness(Shape shape, byte[] message, Workspace workspace) {
    this.workspace = workspace;
    Span lifted = new Lifter(shape, workspace).lift(message);
    this.word = lifted.copyInto(workspace);
    lifted.release();
  }

  /** How many packets of a span lack the payload that their coefficients call for. */
  public int misfits(Span span) {
    int n = span.shape().n();
    int size = span.shape().payloadSize();
    int misfits = 0;
    for (int i = 0; i < span.size(); i++) {
      int mark = workspace.mark();
      Rows weights = workspace.allocate(1, n);
      Rows difference = workspace.allocate(1, size);
      workspace.put(weights.at(), span.row(i), size, n);
      workspace.put(difference.at(), span.row(i), 0, size);
      workspace.multiplyAdd(difference, weights, word, 1, n, size);
      misfits += workspace.firstNonzero(difference.at(), size) < 0 ? 0 : 1;
      workspace.release(mark);
    }
    return misfits;
  }
}
