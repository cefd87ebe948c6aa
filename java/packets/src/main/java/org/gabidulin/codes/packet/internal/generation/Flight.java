package org.gabidulin.codes.packet.internal.generation;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.algebra.Lifter;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.common.Context;
import org.gabidulin.codes.packet.internal.path.Burst;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** A generation that its sender holds, as a source of packets. */
final class Flight implements Burst {
  final byte[] message;
  Header header;
  Trailer trailer;

  /** When its latest packets had left. */
  long sent;

  /** How often more has been sent in all, and in the present attempt. */
  int repairs;

  int repairsOfAttempt;

  /** The packets that have been asked for, or {@link Control.Want#AFRESH}. */
  int wanted;

  /** The packets that wait on a path. */
  int due;

  /** Why the socket refused one of its packets. */
  @Nullable IOException failure;

  private final Outbound stream;
  private final Context context;
  private byte[] headerBytes = {};
  private int written;
  private @Nullable Span word;

  Flight(Outbound stream, Context context, Header header, Trailer trailer, byte[] message) {
    this.stream = stream;
    this.context = context;
    this.header = header;
    this.trailer = trailer;
    this.message = message;
  }

  /** Starts an attempt, under the present header and trailer. */
  void seal(Sealer sealer) {
    trailer.seal(header, message, sealer);
    headerBytes = header.toBytes();
    written = 0;
  }

  @Override
  public int packetSize() {
    return header.shape().packetSize();
  }

  @Override
  public int remaining() {
    return due;
  }

  @Override
  public void next(ByteBuffer out) {
    if (word == null) {
      word = new Lifter(header.shape(), context.workspace).lift(message);
    }
    word.writeNext(headerBytes, written++, context.workspace, context.random, out);
  }

  @Override
  public void left(@Nullable IOException refusal) {
    failure = refusal != null ? refusal : failure;
    if (due > 0 && --due == 0) {
      word = null;
      sent = context.now();
      stream.left();
    }
  }
}
