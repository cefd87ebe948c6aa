package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.algebra.Solver;
import org.gabidulin.codes.packet.internal.algebra.Span;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.jspecify.annotations.Nullable;

/** Some packets with one header, which may be a generation. */
public class Candidate {
  final Header header;
  final Span span;
  final Solver solver;

  /** The agreement that the latest trial asked for, if no packet has come since. */
  int failedWith = Integer.MAX_VALUE;

  /** Whether a trial has shown that it holds a bad packet. */
  boolean polluted;

  // Its place in the memory.
  Memory.@Nullable Group group;
  long charged;

  public Candidate(Header header, Workspace workspace) {
    this(header, new Span(header.shape(), workspace.pool()), workspace);
  }

  Candidate(Header header, Span span, Workspace workspace) {
    this.header = header;
    this.span = span;
    this.solver = new Solver(span, workspace);
  }

  public final Header header() {
    return header;
  }

  public final Span span() {
    return span;
  }

  /** Copies a packet with its header, unless it is full. */
  public final boolean add(ByteBuffer packet) {
    boolean hasRoom = !span.isFull();
    if (hasRoom) {
      span.add(packet);
      failedWith = Integer.MAX_VALUE;
    }
    return hasRoom;
  }

  final boolean isWellFilled() {
    return span.size() >= header.shape().wellFilled();
  }
}
