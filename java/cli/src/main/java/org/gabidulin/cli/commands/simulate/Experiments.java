package org.gabidulin.cli.commands.simulate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gabidulin.cli.commands.packets.PacketShape;
import org.gabidulin.cli.decoders.TwistedModes;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PacketExperiment;
import org.gabidulin.sim.WordExperiment;

/** Makes the experiment that the flags name, and refuses the flags that it would ignore. */
final class Experiments {
  private Experiments() {}

  static Experiment of(Fields flags) {
    int erasures = flags.integer("erasures", 0);
    if (flags.flag("packets")) {
      allow(flags, "--packets", Set.of("packets", "payload", "n", "k", "q", "modulus"));
      Integer payload = flags.has("payload") ? flags.integer("payload") : null;
      return new PacketExperiment(PacketShape.format(flags, payload), erasures);
    }
    return switch (Family.of(flags)) {
      case GABIDULIN -> gabidulin(flags, erasures);
      case KK -> {
        allow(flags, "a KK code", Codes.GABIDULIN, "family");
        yield WordExperiment.kk(KkCode.of(Codes.gabidulin(flags)), erasures);
      }
      case MV, CYCLOTOMIC ->
          throw new IllegalArgumentException("simulate takes plain, twisted and kk codes only");
    };
  }

  private static Experiment gabidulin(Fields flags, int erasures) {
    if (TwistedModes.serves(flags)) {
      allow(flags, TwistedModes.NAME, TwistedModes.SETTINGS);
      return WordExperiment.twisted(TwistedModes.code(flags), erasures);
    }
    GabidulinCode code = Codes.gabidulin(flags);
    int known = flags.integer("knownValues", 0);
    if (known != 0) {
      allow(flags, "decoding with known values", Codes.GABIDULIN, "knownValues");
      return WordExperiment.withKnownValues(code, erasures, known);
    }
    allow(flags, "a plain code", Codes.GABIDULIN, "knownValues", "engine", "isa");
    // The simulation has threads of its own, so each batch stays on one.
    return WordExperiment.plain(
        code, erasures, EngineOptions.batchOptions(flags.with("threads", 1)));
  }

  private static void allow(Fields flags, String user, Set<String> names, String... more) {
    var taken = new HashSet<>(TrialOptions.NAMES);
    taken.addAll(names);
    taken.addAll(List.of(more));
    Settings.refuseOthers(flags, taken, user);
  }
}
