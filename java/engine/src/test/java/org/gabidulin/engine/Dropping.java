package org.gabidulin.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;

/** Uses many different (16,16,8) codes once, closes nothing, and prints the peak resident MiB. */
public final class Dropping {
  private Dropping() {}

  public static void main(String[] arguments) throws IOException {
    var field = BinaryField.of(16);
    var random = new Random(1);
    var zero = Collections.nCopies(16, field.zero());
    var words = ByteBuffer.allocate(100 * 32);
    var messages = ByteBuffer.allocate(100 * 16);
    for (int i = 0; i < Integer.getInteger("count"); i++) {
      var code = GabidulinCode.of(field, RankErrors.random(field, 16, 16, random), 8);
      switch (System.getProperty("dropped")) {
        case "codes" -> code.decode(zero);
        case "decoders" ->
            BatchDecoder.open(code).decode(words, messages, ByteBuffer.allocate(100));
        default -> BatchEncoder.open(code).encode(messages, words);
      }
    }
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmHWM:")) {
        System.out.print(Long.parseLong(line.replaceAll("\\D", "")) / 1024);
      }
    }
  }
}
