package org.gabidulin.cli.commands.rtl;

import java.io.IOException;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.cosim.CoreOptions;
import org.gabidulin.cosim.DecoderKind;
import org.gabidulin.settings.families.CoreSettings;
import org.gabidulin.settings.families.CoreSettings.Output;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name a code and shape its cores. */
final class CoreFlags {
  @Mixin private CodeOptions codeOptions = new CodeOptions();

  @Option(
      names = "--core",
      paramLabel = "CORE",
      description = "The decoder: pipelined, serial, erasures or pairs. Default: pipelined.")
  private @Nullable DecoderKind kind;

  @Option(names = "--erasures", description = "Short for --core erasures.")
  private boolean erasures;

  @Option(
      names = "--symbols-per-beat",
      paramLabel = "B",
      description = "The pipelined cores move B symbols a clock: from 1 to n. Default: 1.")
  private int symbolsPerBeat = 1;

  @Option(
      names = "--output",
      paramLabel = "WHAT",
      description = "What the decoder gives: message or codeword. Default: message.")
  private Output output = Output.MESSAGE;

  @Option(
      names = "--id-bits",
      paramLabel = "W",
      description = "Pass a tid of W bits through, up to 32. Default: 0, for no tid.")
  private int idBits;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "Correct only up to rank R, and so miscorrect less. Default: the code's.")
  private @Nullable Integer radius;

  GabidulinCode code(Session session) throws IOException {
    return codeOptions.plainCode(session);
  }

  CoreOptions options() {
    return CoreSettings.options(
        Fields.NONE
            .with("core", kind)
            .with("erasures", erasures)
            .with("symbolsPerBeat", symbolsPerBeat)
            .with("output", output)
            .with("idBits", idBits)
            .with("radius", radius));
  }
}
