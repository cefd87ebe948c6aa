package org.gabidulin.codes.packet.internal.generation;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.algebra.Lifter;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.path.Burst;
import org.gabidulin.codes.packet.internal.path.Path;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** A generation that its sender holds, as a source of packets. */
final class Flight implements Burst {
  byte[] message;
  Header header;
  Trailer trailer;

  /** The path of its latest packets, and when those had left. */
  Path path;

  long sent;

  /** How many requests in a row have shown no progress, and what the latest lacked. */
  int repairsInVain;

  int lacked;

  /** The packets that have been asked for, or {@link Control.Want#AFRESH}. */
  int wanted;

  /** The packets that wait on its path. */
  int due;

  private final Outbound stream;
  private final Context context;
  private byte[] headerBytes = {};
  private int written;
  private @Nullable Span word;

  /** The packets that the socket has taken, and why it refused another. */
  private int taken;

  private @Nullable IOException refusal;

  Flight(Outbound stream, Path path, Header header, Trailer trailer, byte[] message) {
    this.stream = stream;
    this.context = stream.context;
    this.path = path;
    this.header = header;
    this.trailer = trailer;
    this.message = message;
  }

  /** Starts an attempt, under the present header and trailer. */
  void seal(Sealer sealer) {
    trailer.seal(header, message, sealer);
    headerBytes = header.toBytes();
    written = 0;
    lacked = Integer.MAX_VALUE;
    repairsInVain = 0;
  }

  /** Counts the packets that have left, up to as many as should be enough. */
  int headway() {
    return Math.min(taken, 4 * header.shape().n());
  }

  /** Why too few of its packets have left, or null if enough have. */
  @Nullable IOException failure() {
    if (taken >= header.shape().k()) {
      return null;
    }
    return refusal != null ? refusal : new IOException("the message's path has failed");
  }

  @Override
  public int packetSize() {
    return header.shape().packetSize();
  }

  @Override
  public int remaining() {
    return due;
  }

  /** The first k packets are the message itself, and need no coding. */
  @Override
  public void next(ByteBuffer out) {
    Shape shape = header.shape();
    if (written < shape.k()) {
      Coefficients.writeUnit(shape.q(), shape.n(), written, out.put(headerBytes));
      out.put(message, written++ * shape.payloadSize(), shape.payloadSize());
      return;
    }
    if (word == null) {
      word = new Lifter(shape, context.workspace).lift(message);
    }
    word.writeNext(headerBytes, written++, context.workspace, context.random, out);
  }

  @Override
  public void left(@Nullable IOException cause) {
    refusal = cause != null ? cause : refusal;
    taken += cause == null ? 1 : 0;
    if (due == 1) {
      abandon();
    } else if (due > 1) {
      due--;
    }
  }

  @Override
  public void abandon() {
    if (due > 0) {
      due = 0;
      if (word != null) {
        word.release();
      }
      word = null;
      sent = context.now();
      stream.left();
    }
  }
}
