package org.gabidulin.cli.words;

import java.nio.ByteBuffer;
import org.gabidulin.cli.input.Fields;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** Decodes a plain Gabidulin code up to its radius, in batches. */
final class PlainDecoder extends BatchHandler {
  static final Mode MODE =
      new Mode(
          "unique decoding of a Gabidulin code",
          line -> true,
          SETTINGS,
          (settings, session) -> new PlainDecoder(Codes.gabidulin(settings), settings));

  private final BatchDecoder decoder;
  private final Batch messages;

  private PlainDecoder(GabidulinCode code, Fields settings) {
    super(code, "received", code.n(), settings);
    decoder = BatchDecoder.open(code, EngineOptions.batchOptions(settings));
    messages = new Batch(code.field(), code.k());
  }

  @Override
  void answer(int count, Results results) {
    ByteBuffer ranks = ByteBuffer.allocate(count);
    decoder.decode(input.toBuffer(count), messages.buffer(count), ranks);
    messages.toArray(count);
    for (int i = 0; i < count; i++) {
      if (ranks.get(i) == BatchDecoder.UNDECODABLE) {
        results.undecodable();
      } else {
        results.decoded(messages.get(i), code.encode(messages.get(i)), (int) ranks.get(i), decoder.engine(count));
      }
    }
  }

  @Override
  public void close() {
    decoder.close();
  }
}
