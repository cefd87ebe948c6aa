package org.gabidulin.codes.packet.internal.algebra;

import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;

/** A decoded generation, which tells the packets that are combinations of it from the others. */
public final class Witness {
  private final Shape shape;
  private final Workspace workspace;
  private final Rows payloads;

  /** It lasts until the workspace is used for something else. */
  public Witness(Shape shape, byte[] message, Workspace workspace) {
    this.shape = shape;
    this.workspace = workspace;
    Span word = new Lifter(shape, workspace).lift(message);
    int size = shape.payloadSize();
    ByteBuffer packet = ByteBuffer.wrap(workspace.pool().take(shape.packetSize()));
    byte[] anyHeader = new byte[Header.SIZE];
    workspace.begin(shape.field());
    payloads = workspace.allocate(shape.n(), size);
    for (int i = 0; i < shape.n(); i++) {
      word.write(anyHeader, i, packet.clear());
      workspace.put(payloads.at(i), packet.array(), packet.position() - size, size);
    }
    workspace.pool().give(packet.array());
    word.release();
  }

  /** Whether a whole packet of this shape has the payload that its coefficients call for. */
  public boolean fits(byte[] packet) {
    int size = shape.payloadSize();
    int mark = workspace.mark();
    byte[] weights = new byte[shape.n()];
    Coefficients.read(shape.q(), shape.n(), ByteBuffer.wrap(packet), Header.SIZE, weights, 0);
    Rows difference = workspace.allocate(1, size);
    workspace.put(difference.at(), packet, packet.length - size, size);
    workspace.multiplyAdd(difference, workspace.rowOf(weights), payloads, 1, shape.n(), size);
    boolean fits = workspace.firstNonzero(difference.at(), size) < 0;
    workspace.release(mark);
    return fits;
  }
}
