package org.gabidulin.engine;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.FamilyTask;
import org.jspecify.annotations.Nullable;

/** The native step on L + 1 rows. It shares its plan with the kernel that it came from. */
final class NativeFamilies implements FamilyKernel {
  private static final List<FamilyTask> TASKS = List.of(FamilyTask.values());

  // Where some of the longs of families.h's family_request lie.
  private static final int IN = 80;
  private static final int OUT = 88;
  private static final int RANKS = 96;
  private static final int TRACE = 112;
  private static final int BYTES = 120;

  /** Heap buffers are copied piecewise. This is a multiple of every engine's lanes. */
  private static final int COPIED_WORDS = 512;

  private final NativeKernel owner;
  private final NativePlan plan;
  private final FiniteField field;

  NativeFamilies(NativeKernel owner, NativePlan plan, FiniteField field) {
    this.owner = owner;
    this.plan = plan;
    this.field = field;
  }

  /** Returns a block that holds the request, and then η, and then so much scratch space. */
  private Block request(Workspace space, FamilyJob job, int count, long scratch) {
    Block room = space.batchRoom(BYTES + field.elementBytes() + scratch);
    long workspace = room.address() + BYTES + field.elementBytes();
    long left = (long) room.bytes().capacity() - BYTES - field.elementBytes();
    long[] longs = {
      space.plan,
      workspace,
      left,
      TASKS.indexOf(job.task()),
      job.k(),
      job.pairs(),
      job.order(),
      job.turns(),
      job.terms(),
      count,
      0,
      0,
      0,
      room.address() + BYTES,
      0
    };
    for (int i = 0; i < longs.length; i++) {
      room.bytes().putLong(i * Long.BYTES, longs[i]);
    }
    Element eta = job.eta();
    if (eta != null) {
      field.pack(eta, room.bytes(), BYTES);
    }
    return room;
  }

  @Override
  public Optional<Route> route(FamilyJob job, int count) {
    Workspace space = plan.borrow();
    try {
      int route = Core.gabidulin_family_route(request(space, job, count, 0).address());
      return route < 0
          ? Optional.empty()
          : Optional.of(new Route(Core.ENGINES.get(route / 256), Core.isa(route % 256)));
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(owner);
    }
  }

  @Override
  public void run(
      FamilyJob job,
      ByteBuffer in,
      ByteBuffer out,
      @Nullable ByteBuffer ranks,
      int first,
      int count) {
    boolean direct = in.isDirect() && out.isDirect() && (ranks == null || ranks.isDirect());
    int most = direct ? count : COPIED_WORDS;
    int inBytes = job.inputs() * field.elementBytes();
    int outBytes = job.outputs() * field.elementBytes();
    Workspace space = plan.borrow();
    try {
      for (int rest = count; rest > 0; rest -= most) {
        int at = first + count - rest;
        int some = Math.min(rest, most);
        call(
            space,
            job,
            some,
            space.words.input(in, at * inBytes, some * inBytes),
            outBytes == 0 ? 0 : space.messages.output(out, at * outBytes, some * outBytes),
            ranks == null ? 0 : space.ranks.output(ranks, at, some),
            0);
        space.messages.deliver(out, at * outBytes, some * outBytes);
        if (ranks != null) {
          space.ranks.deliver(ranks, at, some);
        }
      }
    } finally {
      plan.giveBack(space);
      Reference.reachabilityFence(in);
      Reference.reachabilityFence(out);
      Reference.reachabilityFence(ranks);
      Reference.reachabilityFence(owner);
    }
  }

  /** Runs a job on the buffers at some addresses. */
  void call(Workspace space, FamilyJob job, int count, long in, long out, long ranks, long trace) {
    long status = 0;
    do {
      Block room = request(space, job, count, -status);
      room.bytes().putLong(IN, in).putLong(OUT, out).putLong(RANKS, ranks).putLong(TRACE, trace);
      status = Core.gabidulin_request_family(room.address());
    } while (status < 0);
    NativeKernel.check((int) status);
  }

  @Override
  public void close() {
    owner.close();
  }
}
