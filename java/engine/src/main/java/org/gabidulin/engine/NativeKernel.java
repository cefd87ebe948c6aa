package org.gabidulin.engine;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.LongToIntFunction;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.engine.SyndromeKernel;
import org.gabidulin.codes.internal.reference.PlainCode;

/** A native engine. Direct buffers take one call a batch; heap buffers are copied piecewise. */
final class NativeKernel implements PairKernel {
  private static final Cleaner CLEANER = Cleaner.create();

  /** A multiple of every engine's lanes. */
  private static final int COPIED_WORDS = 1024;

  private final NativePlan plan;
  private final Cleaner.Cleanable cleanable;
  private final FiniteField field;
  private final int elementBytes;
  private final int wordBytes;
  private final int messageBytes;

  NativeKernel(PairRequest request, NativePlan plan) {
    PlainCode code = request.code();
    field = code.field();
    elementBytes = field.elementBytes();
    this.plan = plan;
    wordBytes = (code.n() + request.tail()) * elementBytes;
    messageBytes = code.k() * elementBytes;
    cleanable = CLEANER.register(this, plan::close);
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    int most = messages.isDirect() && words.isDirect() ? count : COPIED_WORDS;
    Workspace space = plan.borrow();
    try {
      for (int rest = count; rest > 0; rest -= most) {
        int at = first + count - rest;
        int some = Math.min(rest, most);
        long in = space.messages.input(messages, at * messageBytes, some * messageBytes);
        long out = space.words.output(words, at * wordBytes, some * wordBytes);
        check(Core.gabidulin_request_encode(space.request(out, in, 0, some)));
        space.words.deliver(words, at * wordBytes, some * wordBytes);
      }
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(messages);
      Reference.reachabilityFence(words);
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    int most = words.isDirect() && messages.isDirect() && ranks.isDirect() ? count : COPIED_WORDS;
    Workspace space = plan.borrow();
    try {
      for (int rest = count; rest > 0; rest -= most) {
        int at = first + count - rest;
        int some = Math.min(rest, most);
        long in = space.words.input(words, at * wordBytes, some * wordBytes);
        long out = space.messages.output(messages, at * messageBytes, some * messageBytes);
        long ranksOut = space.ranks.output(ranks, at, some);
        check(Core.gabidulin_request_decode(space.request(in, out, ranksOut, some)));
        space.messages.deliver(messages, at * messageBytes, some * messageBytes);
        space.ranks.deliver(ranks, at, some);
      }
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(words);
      Reference.reachabilityFence(messages);
      Reference.reachabilityFence(ranks);
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void decode(PairBatch batch, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    int row = batch.length() * elementBytes;
    run(
        new BatchCall(
                batch.points() == null ? 0 : batch.length(),
                batch.valueCount(),
                batch.locationCount())
            .with(BatchCall.Slot.WORDS, batch.words(), row)
            .with(BatchCall.Slot.POINTS, batch.points(), row)
            .with(BatchCall.Slot.MISSING, batch.missing(), batch.missingBytes())
            .with(BatchCall.Slot.VALUES, batch.values(), batch.valueCount() * elementBytes)
            .with(BatchCall.Slot.LOCATIONS, batch.locations(), batch.locationCount() * row)
            .with(BatchCall.Slot.MESSAGES, messages, messageBytes)
            .with(BatchCall.Slot.RANKS, ranks, 1),
        first,
        count);
  }

  @Override
  public Optional<SyndromeKernel> syndromes() {
    return Optional.of(
        (syndromes, errors, ranks, first, count) ->
            run(
                new BatchCall(0, 0, 0)
                    .with(BatchCall.Slot.SYNDROMES, syndromes, wordBytes - messageBytes)
                    .with(BatchCall.Slot.ERRORS, errors, wordBytes)
                    .with(BatchCall.Slot.RANKS, ranks, 1),
                first,
                count));
  }

  @Override
  public Optional<FamilyKernel> families() {
    return Optional.of(new NativeFamilies(this, plan, field));
  }

  private void run(BatchCall call, int first, int count) {
    int most = call.isDirect() ? count : COPIED_WORDS;
    Workspace space = plan.borrow();
    try {
      for (int rest = count; rest > 0; rest -= most) {
        check(call.run(space, first + count - rest, Math.min(rest, most)));
      }
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(call);
      Reference.reachabilityFence(this);
    }
  }

  /** Java has checked the buffers, so this fails only if another thread has changed them since. */
  static void check(int status) {
    if (status != Core.OK) {
      throw new IllegalArgumentException(Core.gabidulin_status_text(status));
    }
  }

  @Override
  public EngineKind engine(int count) {
    return Core.ENGINES.get(ask(at -> Core.gabidulin_plan_engine(at, count)));
  }

  @Override
  public IsaKind isa(int count) {
    return Core.isa(ask(at -> Core.gabidulin_plan_isa(at, count)));
  }

  private int ask(LongToIntFunction question) {
    Workspace space = plan.borrow();
    try {
      return question.applyAsInt(space.plan);
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void close() {
    cleanable.clean();
  }
}
