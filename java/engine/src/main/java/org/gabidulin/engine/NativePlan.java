package org.gabidulin.engine;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/**
 * Owns a gabidulin_plan and its workspaces. A call borrows a workspace, and nothing is freed while
 * one is out, so closing during a call is safe.
 */
final class NativePlan {
  // One block holds a gabidulin_code, the plan's address, the modulus and the points.
  private static final int MODULUS_POINTER = 24;
  private static final int POINTS_POINTER = 32;
  private static final int PLAN = 40;
  private static final int MODULUS = 48;
  private static final int POINTS = MODULUS + FiniteField.MAX_BITS / 8 + 1;

  final long address;
  private final Deque<Workspace> idle = new ArrayDeque<>();
  private int borrowed;
  private boolean closed;

  private NativePlan(long address) {
    this.address = address;
  }

  static NativePlan create(PlainCode code, Engine engine, @Nullable InstructionSet cap) {
    try (Memory block = describe(code)) {
      long at = Pointer.nativeValue(block);
      int status =
          Core.gabidulin_plan_create(
              at, Core.ENGINES.indexOf(engine), Core.isaNumber(cap), at + PLAN);
      if (status == Core.OUT_OF_MEMORY) {
        throw new OutOfMemoryError(Core.gabidulin_status_text(status));
      }
      if (status != Core.OK) {
        throw Kernels.cannotServe(engine.name(), cause(status, code, engine, cap));
      }
      return new NativePlan(block.getLong(PLAN));
    }
  }

  private static String cause(
      int status, PlainCode code, Engine engine, @Nullable InstructionSet cap) {
    return switch (status) {
      case Core.UNSUPPORTED_CPU ->
          Objects.requireNonNullElse(
              Core.gabidulin_why_unavailable(Core.ENGINES.indexOf(engine), Core.isaNumber(null)),
              "it has no kernel for the instruction set " + cap);
      case Core.UNSUPPORTED_FIELD ->
          "it needs elements of 8, 16, 24, ... 128 bits, but these have "
              + code.field().primeDegree();
      default -> Core.gabidulin_status_text(status);
    };
  }

  private static Memory describe(PlainCode code) {
    FiniteField field = code.field();
    int m = field.degree();
    var block = new Memory(POINTS + (long) code.n() * field.elementBytes());
    ByteBuffer bytes = block.getByteBuffer(0, block.size());
    bytes.putInt(field.primeDegree() / m).putInt(m).putInt(code.n()).putInt(code.k());
    bytes.putInt(Math.floorMod(code.s() - 1L, m) + 1).putInt(code.isSystematic() ? 1 : 0);
    bytes.putLong(MODULUS_POINTER, Pointer.nativeValue(block) + MODULUS);
    bytes.putLong(POINTS_POINTER, Pointer.nativeValue(block) + POINTS);
    for (int i = 0; MODULUS + i < POINTS; i++) {
      bytes.put(MODULUS + i, field.modulus().shiftRight(8 * i).byteValue());
    }
    PackedWords.pack(field, code.points(), bytes, POINTS);
    return block;
  }

  synchronized Workspace borrow() {
    if (closed) {
      throw new IllegalStateException("the coder is closed");
    }
    Workspace workspace = idle.poll();
    if (workspace == null) {
      workspace = new Workspace(address);
    }
    borrowed++;
    return workspace;
  }

  synchronized void giveBack(Workspace workspace) {
    idle.push(workspace);
    borrowed--;
    freeIfDone();
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      freeIfDone();
    }
  }

  private void freeIfDone() {
    if (closed && borrowed == 0) {
      idle.forEach(Workspace::free);
      idle.clear();
      Core.gabidulin_plan_free(address);
    }
  }
}
