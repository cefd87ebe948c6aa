package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.settings.values.Fields;

/** Damages words with erasures, and prints them as {@code decode} reads them. */
public final class Eraser extends BatchHandler {
  private static final int MOST_TOLD_BYTES = 1 << 20;

  private final ErasureChannel channel;
  private final SplittableRandom random;
  private final int rank;

  /** Takes the rank of the rest of the error from the settings; it is 0 unless given. */
  public Eraser(
      GabidulinCode code, Fields settings, ErasureChannel channel, SplittableRandom random) {
    super(code.field(), "codeword", code.n(), code.n(), 1);
    this.channel = channel;
    this.random = random;
    rank = settings.integer("rank", 0);
    channel.check(code.field(), code.n(), rank);
    if (settings.flag("matrix")
        || settings.is("format", "sage")
        || settings.is("format", "magma")) {
      throw new IllegalArgumentException("erasures are printed only as lists, in text or JSON");
    }
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int most = 1 + MOST_TOLD_BYTES / ((1 + channel.knownLocations()) * itemBytes);
    for (int at = 0; at < batch.limit(); at += most * itemBytes) {
      damage(batch.slice(at, Math.min(most * itemBytes, batch.limit() - at)), results);
    }
  }

  private void damage(ByteBuffer words, Results results) {
    int count = words.limit() / itemBytes;
    int valueCount = channel.knownValues();
    int locationCount = channel.knownLocations();
    var received = ByteBuffer.allocate(words.limit());
    var missing = ByteBuffer.allocate(count * ((entries + 7) / 8));
    var values = ByteBuffer.allocate(count * valueCount * field().elementBytes());
    var locations = ByteBuffer.allocate(count * locationCount * itemBytes);
    BatchErasures told = BatchErasures.of(missing, valueCount, values, locationCount, locations);
    channel.transmit(field(), entries, words, rank, random, received, told);
    var erased =
        new PairBatch(
            entries,
            received,
            null,
            missing,
            valueCount,
            valueCount == 0 ? null : values,
            locationCount,
            locationCount == 0 ? null : locations);
    var printer = new PackedResults(results, field());
    for (int i = 0; i < count; i++) {
      printer.erased(erased, i);
    }
  }
}
