package org.gabidulin.cli.commands.simulate;

import java.util.Set;
import org.gabidulin.cli.commands.packets.PacketShape;
import org.gabidulin.cli.families.Families;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PacketExperiment;

/** Makes the experiment that the flags name, and refuses the flags that it would ignore. */
final class Experiments {
  private Experiments() {}

  static Experiment of(Fields flags) {
    Fields settings = flags.without(TrialOptions.NAMES);
    if (!flags.flag("packets")) {
      return Families.of(flags).experiment(settings);
    }
    Settings.refuseOthers(
        settings, Set.of("packets", "payload", "erasures", "n", "k", "q", "modulus"), "--packets");
    Integer payload = flags.has("payload") ? flags.integer("payload") : null;
    return new PacketExperiment(PacketShape.format(flags, payload), flags.integer("erasures", 0));
  }
}
