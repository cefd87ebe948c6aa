package org.gabidulin.codes.batch;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** How a {@link BatchCoder} runs. Immutable. */
public final class BatchOptions {
  /** What the caller has said of constant time. */
  enum Timing {
    DEFAULT,
    CONSTANT,
    VARIABLE
  }

  final Engine engine;
  final @Nullable InstructionSet cap;
  final Splitter splitter;
  final Timing timing;
  final OptionalInt symbolsPerBeat;

  private BatchOptions(
      Engine engine,
      @Nullable InstructionSet cap,
      Splitter splitter,
      Timing timing,
      OptionalInt symbolsPerBeat) {
    this.symbolsPerBeat = symbolsPerBeat;
    this.timing = timing;
    this.engine = engine;
    this.cap = cap;
    this.splitter = splitter;
  }

  /** Returns {@link Engine#AUTO}, on the widest instruction set and the calling thread alone. */
  public static BatchOptions defaults() {
    return new BatchOptions(
        Engine.AUTO, null, new Splitter(Runnable::run, 1), Timing.DEFAULT, OptionalInt.empty());
  }

  /** Names the engine. If it cannot serve, opening fails: no other takes its place. */
  public BatchOptions withEngine(Engine engine) {
    return new BatchOptions(Objects.requireNonNull(engine), cap, splitter, timing, symbolsPerBeat);
  }

  /** Caps the instruction set: the widest that the CPU has, up to this one, is used. */
  public BatchOptions withIsa(InstructionSet cap) {
    return new BatchOptions(engine, Objects.requireNonNull(cap), splitter, timing, symbolsPerBeat);
  }

  /**
   * Splits large batches over {@code threads} threads: the caller's, and the rest from the
   * executor. The caller's thread takes over whatever a busy executor does not start.
   */
  public BatchOptions withThreads(Executor executor, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
    }
    return new BatchOptions(
        engine,
        cap,
        new Splitter(Objects.requireNonNull(executor), threads),
        timing,
        symbolsPerBeat);
  }

  /**
   * Asks that no branch, address or loop bound depend on what direct buffers hold, except that a
   * call is refused if a bit is set beyond the field. Only the native engines can promise this;
   * opening any other fails. For an {@link AugmentedCode} this is the default.
   */
  public BatchOptions withConstantTime() {
    return new BatchOptions(engine, cap, splitter, Timing.CONSTANT, symbolsPerBeat);
  }

  /**
   * Declines constant time, for words that are no secret. An {@link AugmentedCode} then decodes
   * light errors faster, and on the reference engine too.
   */
  public BatchOptions withVariableTime() {
    return new BatchOptions(engine, cap, splitter, Timing.VARIABLE, symbolsPerBeat);
  }

  /**
   * Has {@link Engine#RTL} simulate the pipelined cores, at 1 to n symbols a clock. Opening any
   * other engine for plain words then fails. Words with erasures have their own core, and ignore
   * this.
   */
  public BatchOptions withSymbolsPerBeat(int symbols) {
    return new BatchOptions(engine, cap, splitter, timing, OptionalInt.of(symbols));
  }

  EngineKind kind() {
    return EngineKind.valueOf(engine.name());
  }

  PairRequest request(GabidulinCode code) {
    return request(Models.plain(code), 0, false, timing == Timing.CONSTANT);
  }

  PairRequest request(AugmentedCode code) {
    GabidulinCode base = code.base();
    var head = new PlainCode(code.field(), code.points(), code.k(), base.s(), base.isSystematic());
    return request(head, code.n() - head.n(), code.isExtended(), timing != Timing.VARIABLE);
  }

  private PairRequest request(PlainCode code, int tail, boolean extended, boolean constantTime) {
    IsaKind widest = cap == null ? null : IsaKind.valueOf(cap.name());
    return new PairRequest(code, tail, extended, constantTime, kind(), widest);
  }
}
