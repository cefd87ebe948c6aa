package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.values.Fields;

/** Encodes with a plain or an augmented code, in batches. */
public final class PlainEncoder extends BatchHandler {
  private final int n;
  private final BatchEncoder encoder;
  private final Scratch words = new Scratch();

  /** Opens the engine that the settings name. */
  public PlainEncoder(BatchCode code, Fields settings) {
    super(code.field(), "message", code.k(), code.n(), settings.integer("threads", 1));
    n = code.n();
    encoder = code.encoders().apply(EngineSettings.batchOptions(settings));
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    ByteBuffer codewords = words.of(batch.limit() / itemBytes * encoder.wordBytes());
    encoder.encode(batch, codewords);
    new PackedResults(results, field()).words("codeword", codewords, n);
  }

  @Override
  public void close() {
    encoder.close();
  }
}
