package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.file.ByteRange;
import org.gabidulin.codes.packet.file.FileReport;
import org.gabidulin.codes.packet.link.Counts;
import org.gabidulin.codes.packet.link.LinkTrouble;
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

  int margin() {
    return margin;
  }

  OptionalLong stream() {
    if (stream == null) {
      return OptionalLong.empty();
    }
    if (!stream.matches("(0x)?\\p{XDigit}{1,16}")) {
      throw new IllegalArgumentException("--stream takes up to 16 hex digits, not " + stream);
    }
    return OptionalLong.of(Long.parseUnsignedLong(stream.replace("0x", ""), 16));
  }

  /** Reports, and returns the exit status. */
  int conclude(Session session, String name, FileReport file, @Nullable Counts counts)
      throws IOException {
    return conclude(session, name, file, counts, List.of());
  }

  /** The same, where these ranges of the file were left out. */
  int conclude(
      Session session,
      String name,
      FileReport file,
      @Nullable Counts counts,
      List<ByteRange> missing) {
    Optional<String> failure = file.failure();
    if (!format.json()) {
      session.note(
          summary(file)
              + (counts == null
                  ? ""
                  : "; packets received: %s, missing: %s"
                      .formatted(counts.packetsReceived(), counts.packetsMissing())));
    } else if (name.equals(Session.STANDARD)) {
      session.err().println(json(file, counts, missing));
    } else {
      session.println(json(file, counts, missing));
    }
    failure.ifPresent(session::note);
    return failure.isEmpty() ? ExitStatus.DONE : ExitStatus.UNDECODABLE;
  }

  private static List<Long> ends(ByteRange range) {
    return range.to() == Long.MAX_VALUE ? List.of(range.from()) : List.of(range.from(), range.to());
  }

  private static String summary(FileReport file) {
    return "generations: %s delivered, %s lost; dimensions repaired: %s lost, %s forged; packets dropped: %s"
        .formatted(
            file.generationsDelivered(),
            file.generationsLost(),
            file.repairs().dimensionsLost(),
            file.repairs().dimensionsForged(),
            file.repairs().packetsDropped());
  }

  private static String json(FileReport file, @Nullable Counts counts, List<ByteRange> missing) {
    Optional<String> failure = file.failure();
    return Json.of("status", failure.isEmpty() ? "recovered" : "lost")
        .and("bytes", failure.isEmpty() ? file.length() : null)
        .and("generationsDelivered", file.generationsDelivered())
        .and("generationsLost", file.generationsLost())
        .and("dimensionsLost", file.repairs().dimensionsLost())
        .and("dimensionsForged", file.repairs().dimensionsForged())
        .and("packetsDropped", file.repairs().packetsDropped())
        .and("packetsReceived", counts == null ? null : counts.packetsReceived())
        .and("packetsMissing", counts == null ? null : counts.packetsMissing())
        .and("packetsBad", counts == null ? null : counts.packetsBad())
        .and("packetsLate", counts == null ? null : counts.packetsLate())
        .and("generationsRepaired", counts == null ? null : counts.generationsRepaired())
        .and(
            "blamed",
            counts == null
                ? null
                : counts.blamed().keySet().stream().map(LinkTrouble::show).sorted().toList())
        .and("missing", missing.isEmpty() ? null : missing.stream().map(Recovery::ends).toList())
        .and("cause", failure.orElse(null))
        .toString();
  }
}
