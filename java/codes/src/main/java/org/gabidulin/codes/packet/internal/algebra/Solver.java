package org.gabidulin.codes.packet.internal.algebra;

import java.util.Optional;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * Finds the codeword that a span holds, by the three routes of docs/packet-format.md. Each method
 * that decodes returns the <em>agreement</em>, which is the dimension of the part of the span that
 * fits the codeword, or 0 if it finds none.
 */
public final class Solver {
  private static final byte[] NO_MESSAGE = {};

  private final Span span;
  private final Shape shape;
  private final Workspace workspace;
  private byte[] message = NO_MESSAGE;
  private int forgedAtLeast;
  private int slowRuns;

  public Solver(Span span, Workspace workspace) {
    this.span = span;
    this.shape = span.shape();
    this.workspace = workspace;
  }

  /** Empties the span, and forgets what was learnt of it. */
  public void clear() {
    span.clear();
    forgedAtLeast = 0;
  }

  /**
   * Gives the message's array back to the workspace's pool, for another generation to overwrite.
   */
  public void releaseMessage() {
    if (message.length > 0) {
      workspace.pool().give(message);
      message = NO_MESSAGE;
    }
  }

  /** No codeword fits the span with fewer forged dimensions. More packets cannot lower this. */
  public int forgedAtLeast() {
    return forgedAtLeast;
  }

  /** How often the certain route, which is slow, has been taken. */
  int slowRuns() {
    return slowRuns;
  }

  /** The k data payloads of the latest codeword found. The next one overwrites them. */
  public byte[] message() {
    return message;
  }

  /**
   * Makes the span a basis, and decodes it.
   *
   * @param needed the least agreement that will do
   * @param leastDimension the dimension below which decoding is not worth trying
   */
  public int solve(int needed, int leastDimension) {
    Subspace whole = span.load(workspace);
    int dependent = span.dropDependent(whole);
    if (span.size() < Math.max(leastDimension, needed + forgedAtLeast)) {
      return 0;
    }
    return decode(dependent == 0 ? whole : span.load(workspace), needed);
  }

  private boolean isTooSmall(Subspace space, int needed) {
    return space.dimension() < needed || space.rank() < shape.k();
  }

  private int decode(Subspace whole, int needed) {
    if (isTooSmall(whole, needed)) {
      return 0;
    }
    Syndromes syndromes = new Syndromes(whole);
    int lane = check(syndromes);
    if (lane < 0) {
      return whole.dimension();
    }
    forgedAtLeast = syndromes.errorRank();
    if (span.size() - forgedAtLeast < needed) {
      return 0;
    }
    Subspace clean = syndromes.vanishing();
    boolean plausible =
        clean.dimension() <= span.size() - forgedAtLeast && !isTooSmall(clean, needed);
    return plausible && check(clean) < 0 ? clean.dimension() : peel(whole, lane, needed);
  }

  /**
   * The certain way, for errors that were made to depend on each other. Within the bound, each
   * round drops at least one forged dimension and no clean one.
   */
  private int peel(Subspace whole, int firstLane, int needed) {
    int least = Math.max(needed, (span.size() + shape.k() + 1) / 2);
    slowRuns++;
    LaneDecoder decoder = new LaneDecoder(shape, workspace);
    Subspace space = whole;
    for (int lane = firstLane; lane >= 0; lane = check(space)) {
      Optional<Subspace> smaller =
          space.dimension() > least ? decoder.agreeingIn(space, lane) : Optional.empty();
      if (smaller.isEmpty() || isTooSmall(smaller.get(), least)) {
        return 0;
      }
      space = smaller.get();
    }
    return space.dimension();
  }

  /** Returns a lane in which the subspace is no codeword, or reads its message and returns -1. */
  private int check(Subspace space) {
    int mark = workspace.mark();
    int lane = check(new Syndromes(space));
    workspace.release(mark);
    return lane;
  }

  private int check(Syndromes syndromes) {
    int lane = syndromes.disagreeingLane();
    if (lane < 0) {
      if (message.length == 0) {
        message = workspace.pool().take(shape.k() * shape.payloadSize());
      }
      syndromes.readMessage(message);
    }
    return lane;
  }
}
