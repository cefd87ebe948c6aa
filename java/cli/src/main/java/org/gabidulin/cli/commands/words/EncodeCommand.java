package org.gabidulin.cli.commands.words;

import java.util.List;
import org.gabidulin.cli.cyclotomic.CyclotomicModes;
import org.gabidulin.cli.decoders.SubspaceModes;
import org.gabidulin.cli.decoders.TwistedModes;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gabidulin encode}. */
@Command(
    name = "encode",
    description = "Turn messages into codewords.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 3 4 | gabidulin encode --m 8 --k 4"})
public final class EncodeCommand extends WordCommand {
  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  List<Mode> modes() {
    return List.of(
        CyclotomicModes.ENCODE,
        SubspaceModes.KK_ENCODE,
        SubspaceModes.MV_ENCODE,
        TwistedModes.ENCODE,
        // Plain codes come last.
        PlainEncoder.MODE);
  }

  @Override
  String wordName() {
    return "message";
  }

  @Override
  Fields ownFlags() {
    return engine.fields();
  }

  @Override
  String[] settingNames() {
    return "format matrix basis engine isa threads".split(" ");
  }
}
