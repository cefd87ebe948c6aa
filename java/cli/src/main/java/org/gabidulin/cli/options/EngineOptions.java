package org.gabidulin.cli.options;

import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import picocli.CommandLine.Mixin;

/** The flags that choose the core. */
public final class EngineOptions {

  /** {@code --engine}. */
  public static final Setting ENGINE =
      Setting.of("engine", "NAME", "${COMPLETION-CANDIDATES}. Default: auto.").as(Engine.class);

  /** {@code --isa}. */
  public static final Setting ISA =
      Setting.of("isa", "NAME", "The widest instruction set to use: ${COMPLETION-CANDIDATES}.")
          .as(InstructionSet.class);

  /** {@code --threads}. */
  public static final Setting THREADS =
      Setting.of("threads", "N", "Threads to split a batch over.").as(Integer.class);

  /** {@code --constant-time}. */
  public static final Setting CONSTANT_TIME =
      Setting.flag(
          "constantTime",
          "Run the native core with no branch or address that depends on the words.");

  /** {@code --variable-time}. */
  public static final Setting VARIABLE_TIME =
      Setting.flag("variableTime", "Decline the constant time that an augmented code runs in.");

  /** {@code --symbols-per-beat}. */
  public static final Setting SYMBOLS_PER_BEAT =
      Setting.of(
              "symbolsPerBeat", "B", "With --engine rtl: the pipelined cores, B symbols a clock.")
          .as(Integer.class);

  @Mixin private Flags flags = new Flags(ENGINE, ISA, THREADS);

  /** Returns the flags that were given. */
  public Fields fields() {
    return flags.fields();
  }

  /** Returns the decoder of single words' pairs, on the engine that some settings name. */
  public static PairCoder pairCoder(GabidulinCode code, Fields settings) {
    IsaKind cap = settings.has("isa") ? settings.choice("isa", IsaKind.PORTABLE) : null;
    return new PairCoder(
        PairRequest.of(Models.plain(code), settings.choice("engine", EngineKind.AUTO), cap));
  }
}
