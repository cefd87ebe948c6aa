package org.gabidulin.cli.words;

import org.gabidulin.cli.input.Fields;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.output.Results;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** Encodes with a plain Gabidulin code, in batches. */
final class PlainEncoder extends BatchHandler {
  static final Mode MODE =
      new Mode(
          "encoding with a Gabidulin code",
          line -> true,
          SETTINGS,
          (settings, session) -> new PlainEncoder(Codes.gabidulin(settings), settings));

  private final BatchEncoder encoder;
  private final Batch words;

  private PlainEncoder(GabidulinCode code, Fields settings) {
    super(code, "message", code.k(), settings);
    encoder = BatchEncoder.open(code, EngineOptions.batchOptions(settings));
    words = new Batch(code.field(), code.n());
  }

  @Override
  void answer(int count, Results results) {
    encoder.encode(input.toBuffer(count), words.buffer(count));
    words.toArray(count);
    for (int i = 0; i < count; i++) {
      results.codeword(words.get(i));
    }
  }

  @Override
  public void close() {
    encoder.close();
  }
}
