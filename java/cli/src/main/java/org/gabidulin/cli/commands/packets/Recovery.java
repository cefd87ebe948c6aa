package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.util.Optional;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code recover} and {@code receive} share: their flags, and their verdict. */
final class Recovery {
  @Option(
      names = "--margin",
      paramLabel = "Z",
      description =
          "Deliver only what k + Z dimensions agree on: never wrong unless more than Z packets of a generation are forged. Default: 0.")
  private int margin;

  @Option(
      names = "--stream",
      paramLabel = "ID",
      description = "The stream to take, in hex, if there are several.")
  private @Nullable String stream;

  @Mixin private FormatOption format = new FormatOption();

  PacketOptions options() {
    return PacketOptions.defaults().withMargin(margin);
  }

  FileAssembler assembler(OutputFile output) {
    if (stream != null && !stream.matches("(0x)?\\p{XDigit}{1,16}")) {
      throw new IllegalArgumentException("--stream takes up to 16 hex digits, not " + stream);
    }
    return new FileAssembler(
        output.stream(),
        stream == null ? null : Long.parseUnsignedLong(stream.replace("0x", ""), 16));
  }

  /** Commits the output if it is the whole file, reports, and returns the exit status. */
  int conclude(Session session, String name, OutputFile output, FileAssembler file, Repairs repairs)
      throws IOException {
    Optional<String> failure = file.failure();
    if (failure.isEmpty()) {
      output.commit();
    }
    if (!format.json()) {
      session.note(summary(file, repairs));
    } else if (name.equals(Session.STANDARD)) {
      session.err().println(json(file, repairs, failure));
    } else {
      session.println(json(file, repairs, failure));
    }
    failure.ifPresent(session::note);
    return failure.isEmpty() ? ExitStatus.DONE : ExitStatus.UNDECODABLE;
  }

  private static String summary(FileAssembler file, Repairs repairs) {
    return "generations: %s delivered, %s lost; dimensions repaired: %s lost, %s forged; packets dropped: %s"
        .formatted(
            file.generationsDelivered(),
            file.generationsLost(),
            repairs.dimensionsLost(),
            repairs.dimensionsForged(),
            repairs.packetsDropped());
  }

  private static String json(FileAssembler file, Repairs repairs, Optional<String> failure) {
    return Json.of("status", failure.isEmpty() ? "recovered" : "lost")
        .and("bytes", failure.isEmpty() ? file.length() : null)
        .and("generationsDelivered", file.generationsDelivered())
        .and("generationsLost", file.generationsLost())
        .and("dimensionsLost", repairs.dimensionsLost())
        .and("dimensionsForged", repairs.dimensionsForged())
        .and("packetsDropped", repairs.packetsDropped())
        .and("cause", failure.orElse(null))
        .toString();
  }
}
