package org.gabidulin.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.jspecify.annotations.Nullable;

/**
 * An engine, with an instruction set if it is native, written as "java" or "bitsliced/avx2".
 *
 * @param engine the engine
 * @param isa the cap on the instruction set, or null for none
 */
public record Core(Engine engine, @Nullable InstructionSet isa) {
  /** The automatic choice. */
  public static final Core AUTO = new Core(Engine.AUTO, null);

  /** Reads what {@link #toString} writes. */
  public static Core parse(String text) {
    String[] names = text.toUpperCase(Locale.ROOT).split("/", -1);
    return new Core(
        Engine.valueOf(names[0]), names.length > 1 ? InstructionSet.valueOf(names[1]) : null);
  }

  /** Lists the software engines that run here, and then the automatic choice. */
  public static List<Core> available() {
    return Stream.concat(
            EngineStatus.all().stream()
                .filter(status -> status.available() && status.engine() != Engine.RTL)
                .map(Core::of),
            Stream.of(AUTO))
        .toList();
  }

  private static Core of(EngineStatus status) {
    boolean inJava = status.engine() == Engine.REFERENCE || status.engine() == Engine.JAVA;
    return new Core(status.engine(), inJava ? null : status.isa());
  }

  /** Returns the options that select this core. */
  public BatchOptions options() {
    BatchOptions options = BatchOptions.defaults().withEngine(engine);
    return isa == null ? options : options.withIsa(isa);
  }

  /** Returns whether the engine takes a field of this size. */
  public boolean serves(Shape shape) {
    try {
      BatchDecoder.open(shape.code(), options()).close();
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Returns a batch size that fills every lane many times, yet takes well under a second. */
  public int fullBatch(Shape shape) {
    int words = Math.max(512, Integer.highestOneBit((1 << 22) / (shape.m() * shape.n())));
    return switch (engine) {
      case REFERENCE -> words / 512;
      case JAVA -> words / 8;
      default -> words;
    };
  }

  @Override
  public String toString() {
    return isa == null ? engine.toString() : engine + "/" + isa;
  }
}
