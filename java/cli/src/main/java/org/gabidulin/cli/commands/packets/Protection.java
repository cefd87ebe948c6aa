package org.gabidulin.cli.commands.packets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a key and for repair on request. */
final class Protection {
  /** More than the longest key. */
  private static final int MOST_READ = 8192;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description =
          "A secret of at least 16 bytes that both ends share. Nothing is delivered without its tag. It does not hide the data.")
  private @Nullable String keyFile;

  @Option(
      names = "--reliable",
      description =
          "Repair what this end of a tunnel sends. A file is always repaired, unless --one-way.")
  private boolean reliable;

  @Option(
      names = "--one-way",
      description = "There is no way back: nothing is acknowledged, and packets leave at --rate.")
  private boolean oneWay;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "Repair ends after this long without progress. Default: 10.")
  private @Nullable String deadline;

  boolean isOneWay() {
    return oneWay;
  }

  LinkOptions options(Session session) throws IOException {
    if (oneWay && reliable) {
      throw new IllegalArgumentException("--reliable needs a way back, which --one-way denies");
    }
    LinkOptions options = LinkOptions.defaults().withReliable(reliable);
    if (deadline != null) {
      options = options.withDeadline(Quantities.seconds("--deadline", deadline));
    }
    if (keyFile == null) {
      return options;
    }
    try (InputStream in = session.open(keyFile)) {
      return options.withKey(key(in.readNBytes(MOST_READ)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(keyFile + ": " + e.getMessage(), e);
    }
  }

  /** What editors put around a line of text is no part of the key. Other bytes all are. */
  private static byte[] key(byte[] file) {
    String text = new String(file, UTF_8);
    boolean isText = Arrays.equals(text.getBytes(UTF_8), file);
    return isText ? text.replaceFirst("^\\uFEFF", "").strip().getBytes(UTF_8) : file;
  }
}
