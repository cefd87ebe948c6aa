package org.gabidulin.cli.commands.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.gabidulin.GabidulinCode;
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
      "The code must have q = 2 and m at most 32. The core 'pairs' decodes its KK code.",
      "",
      "Example:",
      "  gabidulin rtl --m 8 --k 4 --name link --out core && cd core",
      "  iverilog -I rtl -s link_decoder_tb -o tb rtl/*.v test/*.v && vvp tb"
    })
public final class RtlCommand implements Subcommand {
  @Mixin private CoreFlags cores = new CoreFlags();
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

  @Override
  public int run(Session session) throws IOException {
    GabidulinCode code = cores.code(session);
    String stem = name == null ? VerilogExport.defaultName(code) : name;
    var export = new VerilogExport(code, cores.options(), stem);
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
