package org.gabidulin.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Verilog that is simulated.
 *
 * @param files each file's text, by its path under rtl/
 * @param decoder the decoder's module
 * @param encoder the encoder's module, if there is one
 */
record Sources(SortedMap<String, String> files, String decoder, Optional<String> encoder) {
  private static final String DECODER = "_decoder";
  private static final Pattern MODULE = Pattern.compile("(?m)^\\W*module\\s+(\\w+)");

  /** Returns the cores that {@code gabidulin rtl} writes. */
  static Sources of(Design design) {
    var export = new VerilogExport(design.code(), design.options(), "cosim");
    return new Sources(export.sources(), "cosim" + DECODER, Optional.of("cosim_encoder"));
  }

  /**
   * Reads the Verilog and SystemVerilog under a folder, or under its rtl/ if it has one.
   *
   * @param top the decoder's module; by default the only one whose name ends in _decoder
   */
  static Sources read(Path folder, @Nullable String top) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(folder + " is not a folder");
    }
    Path root = Files.isDirectory(folder.resolve("rtl")) ? folder.resolve("rtl") : folder;
    var files = new TreeMap<String, String>();
    try (Stream<Path> paths = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : paths.filter(Sources::isVerilog).toList()) {
        files.put("rtl/" + root.relativize(path), new String(Files.readAllBytes(path), UTF_8));
      }
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException(root + " holds no .v or .sv file");
    }
    List<String> modules =
        files.values().stream()
            .flatMap(text -> MODULE.matcher(text).results())
            .map(found -> found.group(1))
            .filter(module -> !Resources.MODULES.contains(module))
            .toList();
    List<String> decoders =
        modules.stream().filter(m -> top == null ? m.endsWith(DECODER) : m.equals(top)).toList();
    if (decoders.size() != 1) {
      throw new IllegalArgumentException(
          "%s has %s module %s: name the decoder with --top; its own modules are %s"
              .formatted(
                  root,
                  decoders.isEmpty() ? "no" : "more than one",
                  top == null ? "whose name ends in " + DECODER : top,
                  modules));
    }
    String decoder = decoders.get(0);
    return new Sources(
        files,
        decoder,
        Optional.of(decoder.replaceFirst(DECODER + "$", "_encoder"))
            .filter(encoder -> !encoder.equals(decoder) && modules.contains(encoder)));
  }

  private static boolean isVerilog(Path path) {
    return Files.isRegularFile(path) && path.getFileName().toString().matches("[^.].*\\.s?vh?");
  }

  /** Returns the cores that are there. */
  List<Core> cores() {
    return encoder.isPresent() ? List.of(Core.values()) : List.of(Core.DECODER);
  }
}
