package org.gabidulin.codes.packet.internal.generation;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.internal.algebra.Salvage;
import org.gabidulin.codes.packet.internal.algebra.Solver;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** The one rule for when some packets count as a generation. */
public final class Judge {
  /** When a trial is made, which sets the evidence that it needs. */
  public enum Stage {
    /** More packets are on their way. */
    EARLY,
    /** No more are expected. */
    CLOSING,
    /** The packets are about to be dropped, so salvage may be tried. */
    LAST
  }

  private final Settings settings;
  private final IntFunction<byte[]> arrays;
  private final @Nullable Salvage salvage;

  public Judge(Settings settings, Workspace workspace) {
    this.settings = settings;
    this.arrays = workspace.pool()::take;
    this.salvage = settings.salvage && settings.margin == 0 ? new Salvage(workspace) : null;
  }

  /** The agreement that a delivery needs. A tag needs none beyond k. */
  public int needed(Header header, Stage stage) {
    Shape shape = header.shape();
    int redundancy = shape.n() - shape.k();
    int evidence = stage != Stage.EARLY ? 0 : settings.early ? (redundancy + 1) / 2 : redundancy;
    return shape.k() + (header.has(Header.KEYED) ? 0 : Math.max(settings.margin, evidence));
  }

  /** Whether a trial could find what those before it did not. */
  public boolean isWorthTrying(Candidate candidate, Stage stage) {
    int needed = needed(candidate.header, stage);
    int size = candidate.span.size();
    if (stage == Stage.LAST && salvage != null) {
      return size >= needed;
    }
    return needed < candidate.failedWith
        && (size >= needed + candidate.solver.forgedAtLeast() || candidate.span.isFull());
  }

  /** The generation that a candidate holds, or null. The result takes the solver's message. */
  public @Nullable Decoded decode(Candidate candidate, Stage stage, Sealer sealer) {
    Header header = candidate.header;
    Solver solver = candidate.solver;
    candidate.failedWith = needed(header, stage);
    int agreement = solver.solve(candidate.failedWith);
    byte[] message = solver.message();
    byte[] opened = agreement == 0 ? null : Trailer.open(header, message, sealer, arrays);
    candidate.polluted |= opened == null && (agreement > 0 || solver.forgedAtLeast() > 0);
    if (opened != null) {
      solver.keepMessage();
    } else if (stage == Stage.LAST && salvage != null) {
      Predicate<byte[]> isSound = found -> Trailer.open(header, found, sealer, arrays) != null;
      message = salvage.search(candidate.span, isSound).orElse(null);
      agreement = message == null ? 0 : salvage.agreement(candidate.span, message);
      opened = message == null ? null : Trailer.open(header, message, sealer, arrays);
    }
    Trailer trailer = opened == null ? null : Trailer.read(header, opened, sealer);
    if (message == null || opened == null || trailer == null) {
      solver.releaseMessage();
      return null;
    }
    int sent = header.shape().n() + Math.min(trailer.extra(), 0);
    int dimension = candidate.span.size();
    int pending = stage == Stage.LAST ? 0 : Math.max(sent - dimension, 0);
    ByteBuffer data = ByteBuffer.wrap(opened).slice(0, trailer.length());
    int lost = Math.max(sent - agreement - pending, 0);
    return new Decoded(header, message, data, trailer, lost, pending, dimension - agreement);
  }
}
