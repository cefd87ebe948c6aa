package org.gabidulin.cli.commands.packets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.gabidulin.codes.packet.link.LinkTrouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a key, for repair on request, and for a link with no way back. */
final class Protection {
  /** More than the longest key. */
  private static final int MOST_READ = 8192;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description =
          "A secret of at least 16 random bytes that both ends share. It encrypts, and stops forgery and replay. If repeated, this end opens with the first and answers under any.")
  private List<String> keyFiles = new ArrayList<>();

  @Option(
      names = "--no-key",
      description = "Listen beyond loopback with no key, so that anyone may send, and read.")
  private boolean noKey;

  @Option(
      names = "--reliable",
      description =
          "Repair what this end of a tunnel sends. A file is always repaired, unless --one-way.")
  private boolean reliable;

  @Option(
      names = "--one-way",
      description =
          "There is no way back: nothing is acknowledged, and packets leave at --rate. With a key, give it to both ends.")
  private boolean oneWay;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "Repair ends after this long without progress. Default: 10.")
  private @Nullable String deadline;

  /** Returns the address, unless a listener there would serve strangers unasked. */
  InetSocketAddress guarded(InetSocketAddress listen) {
    if (keyFiles.isEmpty() && !noKey && !listen.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "anyone who can reach %s would be served: give --key-file, or --no-key if you mean that"
              .formatted(LinkTrouble.show(listen)));
    }
    return listen;
  }

  LinkOptions options(Session session) throws IOException {
    if (oneWay && reliable) {
      throw new IllegalArgumentException("--reliable needs a way back, which --one-way denies");
    }
    if (noKey && !keyFiles.isEmpty()) {
      throw new IllegalArgumentException("give --key-file or --no-key, not both");
    }
    LinkOptions options = LinkOptions.defaults().withReliable(reliable).withOneWay(oneWay);
    if (deadline != null) {
      options = options.withDeadline(Quantities.seconds("--deadline", deadline));
    }
    List<byte[]> keys = new ArrayList<>();
    for (String file : keyFiles) {
      try (InputStream in = session.open(file)) {
        keys.add(key(in.readNBytes(MOST_READ)));
        options = options.withKey(keys.get(0), keys.stream().skip(1).toArray(byte[][]::new));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
      }
    }
    return options;
  }

  /** What editors put around a line of text is no part of the key. Other bytes all are. */
  private static byte[] key(byte[] file) {
    String text = new String(file, UTF_8);
    boolean isText = Arrays.equals(text.getBytes(UTF_8), file);
    return isText ? text.replaceFirst("^\\uFEFF", "").strip().getBytes(UTF_8) : file;
  }
}
