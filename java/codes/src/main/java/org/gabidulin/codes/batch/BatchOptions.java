package org.gabidulin.codes.batch;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.jspecify.annotations.Nullable;

/** How a {@link BatchCoder} runs. Immutable. */
public final class BatchOptions {
  final Engine engine;
  final @Nullable InstructionSet cap;
  final Splitter splitter;
  final boolean constantTime;
  final OptionalInt symbolsPerBeat;

  private BatchOptions(
      Engine engine,
      @Nullable InstructionSet cap,
      Splitter splitter,
      boolean constantTime,
      OptionalInt symbolsPerBeat) {
    this.symbolsPerBeat = symbolsPerBeat;
    this.constantTime = constantTime;
    this.engine = engine;
    this.cap = cap;
    this.splitter = splitter;
  }

  /** Returns {@link Engine#AUTO}, on the widest instruction set and the calling thread alone. */
  public static BatchOptions defaults() {
    return new BatchOptions(
        Engine.AUTO, null, new Splitter(Runnable::run, 1), false, OptionalInt.empty());
  }

  /** Names the engine. If it cannot serve, opening fails: no other takes its place. */
  public BatchOptions withEngine(Engine engine) {
    return new BatchOptions(
        Objects.requireNonNull(engine), cap, splitter, constantTime, symbolsPerBeat);
  }

  /** Caps the instruction set: the widest that the CPU has, up to this one, is used. */
  public BatchOptions withIsa(InstructionSet cap) {
    return new BatchOptions(
        engine, Objects.requireNonNull(cap), splitter, constantTime, symbolsPerBeat);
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
        constantTime,
        symbolsPerBeat);
  }

  /**
   * Asks that no branch, address or loop bound depend on what direct buffers hold, except that a
   * call is refused if a bit is set beyond the field. Only the native engines can promise this;
   * opening any other fails.
   */
  public BatchOptions withConstantTime() {
    return new BatchOptions(engine, cap, splitter, true, symbolsPerBeat);
  }

  /**
   * Has {@link Engine#RTL} simulate the pipelined cores, at 1 to n symbols a clock. Opening any
   * other engine for plain words then fails. Words with erasures have their own core, and ignore
   * this.
   */
  public BatchOptions withSymbolsPerBeat(int symbols) {
    return new BatchOptions(engine, cap, splitter, constantTime, OptionalInt.of(symbols));
  }

  PairRequest request(GabidulinCode code, int tail) {
    return new PairRequest(
        Models.plain(code),
        tail,
        constantTime,
        EngineKind.valueOf(engine.name()),
        cap == null ? null : IsaKind.valueOf(cap.name()));
  }
}
