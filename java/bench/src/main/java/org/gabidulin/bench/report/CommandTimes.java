package org.gabidulin.bench.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;
import org.gabidulin.codes.batch.BatchSyndromes;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;

/**
 * Times a command from its start to its exit, on a file of packed words or, if it must be, text.
 */
record CommandTimes(Programs programs) {
  /** A longer input repeats so many words. */
  private static final int DISTINCT = 1000;

  private static final int RUNS = 2;

  /** Returns the nanoseconds for each of some words, which are at most 1,000 or whole thousands. */
  double nanos(Task task, Shape shape, int words) {
    try {
      Path file = Files.createTempFile("gabidulin", ".words");
      try {
        byte[] input = input(task, shape.code(), Math.min(words, DISTINCT));
        try (OutputStream out = Files.newOutputStream(file)) {
          for (int written = 0; written < words; written += DISTINCT) {
            out.write(input);
          }
        }
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
          least = Math.min(least, programs.commandNanos(arguments(task, shape, file)));
        }
        return least / words;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> arguments(Task task, Shape shape, Path file) {
    var arguments =
        new ArrayList<>(
            switch (task) {
              case DECODE, CLEAN, MISSING -> List.of("decode");
              case ERROR -> List.of("decode", "--syndrome");
              case DAMAGE -> List.of("damage", "--rank=" + shape.code().radius());
              case ENCODE, RANK, SYNDROME -> List.of(task.argument());
            });
    arguments.addAll(List.of("--m=" + shape.m(), "--n=" + shape.n(), "--k=" + shape.k()));
    arguments.addAll(
        List.of(task == Task.MISSING ? "--format=text" : "--format=raw", file.toString()));
    return arguments;
  }

  private static byte[] input(Task task, GabidulinCode code, int words) {
    var load = new Workload(code, words, task.rank(code.radius()), 1);
    if (task == Task.MISSING) {
      return Packing.unpack(code.field(), load.words(), code.n()).stream()
          .map(
              word ->
                  word.stream()
                      .skip(2)
                      .map(Element::toString)
                      .collect(Collectors.joining(" ", "? ? ", "\n")))
          .collect(Collectors.joining())
          .getBytes(StandardCharsets.US_ASCII);
    }
    if (task == Task.ERROR) {
      try (var coder = BatchSyndromes.open(code)) {
        ByteBuffer syndromes = ByteBuffer.allocate(words * coder.syndromeBytes());
        coder.syndromes(load.words(), syndromes);
        return syndromes.array();
      }
    }
    ByteBuffer packed = task == Task.ENCODE ? load.sent() : load.words();
    return ByteBuffer.allocate(packed.limit()).put(packed).array();
  }
}
