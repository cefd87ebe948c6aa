package org.gabidulin.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * Owns a gabidulin_plan and its workspaces. A call borrows a workspace, and nothing is freed while
 * one is out, so closing during a call is safe. A plan that its {@link Budget} has released is made
 * again by the next call.
 */
final class NativePlan {
  // One block holds a gabidulin_code, the plan's address, a gabidulin_options, the modulus and the
  // points.
  private static final int MODULUS_POINTER = 24;
  private static final int POINTS_POINTER = 32;
  private static final int PLAN = 40;
  private static final int OPTIONS = 48;
  private static final int MODULUS = OPTIONS + 48;
  private static final int POINTS = MODULUS + FiniteField.MAX_BITS / 8 + 1;

  private final byte[] description;

  private final Deque<Workspace> idle = new ArrayDeque<>();
  private volatile Budget budget = Budget.NEW_PLANS;

  /** Zero while the plan is released. */
  private long address;

  private int borrowed;
  private boolean unwanted;
  private boolean closed;

  NativePlan(PairRequest request) {
    this.description = describe(request);
  }

  /** Makes the plan for the first time, and returns the status of its creation. */
  int open() {
    int status = make();
    if (status == Core.OK) {
      budget.charge(this, Core.gabidulin_plan_bytes(address));
    }
    return status;
  }

  private synchronized int make() {
    try (Block block = Block.allocate(description.length)) {
      long at = block.address();
      block.bytes().put(description);
      block.bytes().putLong(MODULUS_POINTER, at + MODULUS).putLong(POINTS_POINTER, at + POINTS);
      int status = Core.gabidulin_plan_create_with(at, at + OPTIONS, at + PLAN);
      if (status == Core.OUT_OF_MEMORY) {
        throw new OutOfMemoryError(Core.gabidulin_status_text(status));
      }
      address = block.bytes().getLong(PLAN);
      return status;
    }
  }

  private static byte[] describe(PairRequest request) {
    PlainCode code = request.code();
    FiniteField field = code.field();
    int m = field.degree();
    var bytes = ByteBuffer.allocate(POINTS + code.n() * field.elementBytes());
    bytes.order(ByteOrder.nativeOrder());
    bytes.putInt(field.primeDegree() / m).putInt(m).putInt(code.n()).putInt(code.k());
    bytes.putInt(Math.floorMod(code.s() - 1L, m) + 1).putInt(code.isSystematic() ? 1 : 0);
    bytes.position(OPTIONS).putLong(MODULUS - OPTIONS);
    bytes.putInt(Core.ENGINES.indexOf(request.engine()));
    bytes.putInt(Core.isaNumber(request.cap()));
    bytes.putLong(request.constantTime() ? 1 : 0).putLong(request.tail());
    bytes.putLong(request.extended() ? 1 : 0).putLong(request.constantTime() ? 0 : 1);
    for (int i = 0; MODULUS + i < POINTS; i++) {
      bytes.put(MODULUS + i, field.modulus().shiftRight(8 * i).byteValue());
    }
    PackedWords.pack(field, code.points(), bytes, POINTS);
    return bytes.array();
  }

  synchronized Workspace borrow() {
    if (closed) {
      throw new IllegalStateException("the coder is closed");
    }
    Workspace workspace = idle.poll();
    if (workspace == null) {
      workspace = address == 0 ? remake() : new Workspace(address, 0);
    }
    borrowed++;
    return workspace;
  }

  private Workspace remake() {
    int status = make();
    if (status != Core.OK) {
      throw new IllegalStateException(Core.gabidulin_status_text(status));
    }
    budget = Budget.REMADE_PLANS;
    return new Workspace(address, Core.gabidulin_plan_bytes(address));
  }

  void giveBack(Workspace workspace) {
    long growth = workspace.takeGrowth();
    if (growth > 0) {
      budget.charge(this, growth);
    }
    synchronized (this) {
      idle.push(workspace);
      borrowed--;
      freeIfDone();
    }
  }

  /** Frees the native memory as soon as no call is using it. */
  synchronized void release() {
    unwanted = true;
    freeIfDone();
  }

  synchronized void close() {
    closed = true;
    release();
  }

  private void freeIfDone() {
    if (unwanted && borrowed == 0) {
      idle.forEach(Workspace::free);
      idle.clear();
      Core.gabidulin_plan_free(address);
      address = 0;
      unwanted = false;
      budget.forget(this);
    }
  }
}
