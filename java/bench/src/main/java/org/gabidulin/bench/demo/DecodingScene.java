package org.gabidulin.bench.demo;

import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.bench.Core;
import org.gabidulin.bench.Shape;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.sim.Workload;

/** Damages a million words, decodes them, and times each engine. */
final class DecodingScene {
  private static final Shape SHAPE = new Shape(16, 16, 8);
  private static final int WORDS = 1_000_000;
  private static final long NANOS_AN_ENGINE = 700_000_000;

  private final GabidulinCode code = SHAPE.code();
  private final PrintStream out;

  DecodingScene(PrintStream out) {
    this.out = out;
  }

  void run() {
    say("A Gabidulin code over GF(2^16): 8 entries are sent as 16, and rank 4 is corrected.%n");
    var load = new Workload(code, WORDS, code.radius(), 1);
    try (var decoder = BatchDecoder.open(code)) {
      decoder.decode(load.words(), load.messages(), load.ranks());
      load.verify();
      showFirstWord(load);
      say(
          "%nAll %,d words had an error of rank %d, and all were corrected, by %s on %s.%n",
          WORDS, code.radius(), decoder.engine(WORDS), decoder.isa(WORDS));
    }
    say("  %-20s %12s %14s %10s", "engine", "ns a word", "words a second", "Gbit/s");
    for (Core core : Core.available()) {
      double nanos = nanosAWord(core);
      say(
          "  %-20s %,12.1f %,14.0f %10.3f",
          core, nanos, 1e9 / nanos, SHAPE.m() * SHAPE.k() / nanos);
    }
  }

  private void showFirstWord(Workload load) {
    List<Element> message = first(load.sent(), code.k());
    List<Element> codeword = code.encode(message);
    List<Element> received = first(load.words(), code.n());
    long wrong =
        IntStream.range(0, code.n()).filter(i -> !codeword.get(i).equals(received.get(i))).count();
    say("  message   %s", hex(message));
    say("  sent      %s", hex(codeword));
    say("  received  %s", hex(received));
    say(
        "            %d of %d entries are wrong, yet the error's rank is only %d",
        wrong, code.n(), load.ranks().get(0));
    say("  decoded   %s", hex(first(load.messages(), code.k())));
  }

  private double nanosAWord(Core core) {
    int words = core.fullBatch(SHAPE);
    var load = new Workload(code, words, code.radius(), 1);
    long best = Long.MAX_VALUE;
    try (var decoder = BatchDecoder.open(code, core.options())) {
      for (long begin = System.nanoTime(); System.nanoTime() - begin < NANOS_AN_ENGINE; ) {
        long start = System.nanoTime();
        decoder.decode(load.words(), load.messages(), load.ranks());
        best = Math.min(best, System.nanoTime() - start);
      }
    }
    load.verify();
    return (double) best / words;
  }

  private List<Element> first(ByteBuffer batch, int length) {
    return PackedWords.unpack(code.field(), batch, 0, length);
  }

  private static String hex(List<Element> entries) {
    return entries.stream()
        .map(entry -> String.format("%04x", entry.toBigInteger()))
        .collect(Collectors.joining(" "));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void say(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
