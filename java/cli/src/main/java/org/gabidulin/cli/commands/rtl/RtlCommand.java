package org.gabidulin.cli.commands.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.cosim.CoreOptions;
import org.gabidulin.cosim.VerilogExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin rtl}. */
@Command(
    name = "rtl",
    description = "Write a code's decoder and encoder in Verilog, with testbenches.",
    footer = {
      "",
      "The code must have q = 2 and m at most 32. Without --symbols-per-beat,",
      "--output codeword, --id-bits and --radius give the pipelined cores with B = 1.",
      "",
      "Example:",
      "  gabidulin rtl --m 8 --k 4 --name link --out core && cd core",
      "  iverilog -I rtl -s link_decoder_tb -o tb rtl/*.v test/*.v && vvp tb"
    })
public final class RtlCommand implements Subcommand {
  @Mixin private CodeOptions codeOptions = new CodeOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write. Several codes may share one.")
  private Path folder = Path.of("");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The modules are NAME_decoder and NAME_encoder. Default: gabidulin_mM_nN_kK.")
  private @Nullable String name;

  @Option(names = "--force", description = "Replace files that have other contents.")
  private boolean force;

  @Option(
      names = "--symbols-per-beat",
      paramLabel = "B",
      description = "Write the pipelined cores, which move B symbols a clock: from 1 to n.")
  private @Nullable Integer symbolsPerBeat;

  @Option(
      names = "--erasures",
      description = "Write the decoder that takes missing symbols and known values.")
  private boolean erasures;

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

  private enum Output {
    MESSAGE,
    CODEWORD
  }

  private static OptionalInt given(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  @Override
  public int run(Session session) throws IOException {
    GabidulinCode code = codeOptions.plainCode(session);
    String stem = name == null ? VerilogExport.defaultName(code) : name;
    var options =
        new CoreOptions(
            given(symbolsPerBeat), erasures, output == Output.CODEWORD, idBits, given(radius));
    var export = new VerilogExport(code, options, stem);
    Map<String, String> files = export.filesFor(folder, force);
    for (var file : files.entrySet()) {
      Path path = Session.path(folder.resolve(file.getKey()).toString());
      Files.createDirectories(path.getParent());
      session.createSideOutput(path.toString()).write(file.getValue().getBytes(UTF_8));
    }
    session.commitSideOutputs();
    String decoder = stem + "_decoder";
    String encoder = stem + "_encoder";
    if (format.json()) {
      session.println(
          Json.of("decoder", decoder)
              .and("encoder", encoder)
              .and("latency", export.decoderLatency())
              .and("files", List.copyOf(files.keySet()))
              .toString());
    } else {
      session.println("decoder: " + decoder + ", latency " + export.decoderLatency() + " clocks");
      session.println("encoder: " + encoder);
      session.println("to test, in " + folder + ":");
      session.println("  iverilog -I rtl -s " + decoder + "_tb -o tb rtl/*.v test/*.v && vvp tb");
    }
    return ExitStatus.DONE;
  }
}
