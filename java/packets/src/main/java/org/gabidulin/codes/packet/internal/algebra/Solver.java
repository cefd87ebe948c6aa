package org.gabidulin.codes.packet.internal.algebra;

import java.util.Optional;
import java.util.stream.IntStream;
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

  /** Leaves the message's array to the caller. */
  public void keepMessage() {
    message = NO_MESSAGE;
  }

  /** No codeword fits the span with fewer forged dimensions. More packets cannot lower this. */
  public int forgedAtLeast() {
    return forgedAtLeast;
  }

  /** How often the certain route, which costs most, has been taken. */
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
   */
  public int solve(int needed) {
    Subspace whole = span.load(workspace);
    int dependent = span.dropDependent(whole);
    if (span.size() < needed + forgedAtLeast) {
      return 0;
    }
    return decode(dependent == 0 ? whole : span.load(workspace), needed);
  }

  /** Whether the whole span fits one codeword, which is then the {@link #message}. */
  boolean fitsWhole() {
    Subspace whole = span.load(workspace);
    return whole.rank() >= shape.k() && check(new Completion(Syndromes.of(whole))) < 0;
  }

  private boolean isTooSmall(Subspace space, int needed) {
    return space.dimension() < needed || space.rank() < shape.k();
  }

  private int decode(Subspace whole, int needed) {
    forgedAtLeast = Math.max(forgedAtLeast, whole.deviations());
    int certain = Math.max(needed, (whole.dimension() + shape.k() + 1) / 2);
    if (isTooSmall(whole, needed) || !(mayBeIndependent(needed) || mayAgreeIn(certain))) {
      return 0;
    }
    Syndromes syndromes = Syndromes.of(whole);
    Completion completion = new Completion(syndromes);
    int lane = check(completion);
    if (lane < 0) {
      return whole.dimension();
    }
    forgedAtLeast = Math.max(forgedAtLeast, 1);
    // Random errors show their whole rank in as many lanes as there are checks to spare.
    int sample = Math.min(shape.lanes(), whole.dimension() - shape.k());
    if (!mayAgreeIn(needed)) {
      // All that is left to learn is how many more packets to wait for.
      forgedAtLeast = Math.max(forgedAtLeast, completion.errorRank(sample));
      return 0;
    }
    int agreement = 0;
    if (mayBeIndependent(needed)) {
      agreement = sift(syndromes, IntStream.range(0, sample).toArray(), needed);
    }
    if (agreement == 0 && mayBeIndependent(needed) && sample < shape.lanes()) {
      agreement = sift(syndromes, completion.disagreeingLanes(), needed);
    }
    if (agreement == 0 && mayAgreeIn(certain)) {
      agreement = peel(syndromes, lane, certain);
    }
    return agreement;
  }

  private boolean mayAgreeIn(int dimensions) {
    return span.size() - forgedAtLeast >= dimensions;
  }

  /** Errors that are independent over the lanes' field need a lane each. */
  private boolean mayBeIndependent(int needed) {
    return forgedAtLeast <= shape.lanes() && mayAgreeIn(needed);
  }

  /** The way for errors that are independent in some lanes, as random ones are. */
  private int sift(Syndromes syndromes, int[] lanes, int needed) {
    int mark = workspace.mark();
    KeyEquation equation = new KeyEquation(syndromes, lanes, 1);
    forgedAtLeast = Math.max(forgedAtLeast, equation.errorRank());
    Optional<byte[]> combinations =
        equation.errorRank() == forgedAtLeast && mayAgreeIn(needed)
            ? equation.cleanCombinations()
            : Optional.empty();
    int agreement = 0;
    if (combinations.isPresent()) {
      Subspace clean = syndromes.space().spannedBy(combinations.get());
      if (!isTooSmall(clean, needed) && check(new Completion(syndromes.restrictedTo(clean))) < 0) {
        agreement = clean.dimension();
      }
    }
    workspace.release(mark);
    return agreement;
  }

  /**
   * The certain way, for errors that were made to depend on each other. If a codeword has the least
   * agreement, each round drops at least one forged dimension and no clean one.
   */
  private int peel(Syndromes whole, int firstLane, int least) {
    slowRuns++;
    int mark = workspace.mark();
    Syndromes syndromes = whole;
    for (int lane = firstLane; lane >= 0; lane = check(new Completion(syndromes))) {
      Subspace space = syndromes.space();
      int depth = (space.dimension() - shape.k()) / 2;
      Optional<byte[]> combinations = Optional.empty();
      if (space.dimension() > least && space.rank() >= least) {
        KeyEquation equation = new KeyEquation(syndromes, new int[] {lane}, depth);
        forgedAtLeast = Math.max(forgedAtLeast, equation.errorRank());
        if (equation.errorRank() > 0 && space.dimension() - equation.errorRank() >= least) {
          combinations = equation.cleanCombinations();
        }
      }
      workspace.release(mark);
      Optional<Subspace> smaller = combinations.map(space::spannedBy);
      if (smaller.isEmpty() || smaller.get().rank() < least) {
        forgedAtLeast = Math.max(forgedAtLeast, span.size() - least + 1);
        return 0;
      }
      mark = workspace.mark();
      syndromes = whole.restrictedTo(smaller.get());
    }
    return syndromes.space().dimension();
  }

  /** Returns a lane that is no codeword, or reads the message and returns -1. */
  private int check(Completion completion) {
    int lane = completion.disagreeingLane();
    if (lane < 0) {
      if (message.length == 0) {
        message = workspace.pool().take(shape.k() * shape.payloadSize());
      }
      completion.readMessage(message);
    }
    return lane;
  }
}
