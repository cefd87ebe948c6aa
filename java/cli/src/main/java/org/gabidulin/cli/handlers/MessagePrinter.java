package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Prints what a batch decoder gave, in any format but raw. */
final class MessagePrinter implements AutoCloseable {
  private final FiniteField field;
  private final Scratch codewordRoom = new Scratch();

  /** Only JSON shows the codeword. */
  private final @Nullable BatchEncoder encoder;

  MessagePrinter(BatchCode code, Fields settings) {
    field = code.field();
    BatchOptions options =
        settings.is("engine", "rtl")
            ? BatchOptions.defaults()
            : EngineSettings.batchOptions(settings);
    encoder = settings.is("format", "json") ? code.encoders().apply(options) : null;
  }

  void print(ByteBuffer messages, ByteBuffer ranks, Engine engine, Results results) {
    ByteBuffer codewords =
        codewordRoom.of(encoder == null ? 0 : ranks.limit() * encoder.wordBytes());
    if (encoder != null) {
      encoder.encode(messages, codewords);
    }
    new PackedResults(results, field).decoded(messages, codewords, ranks, engine);
  }

  @Override
  public void close() {
    if (encoder != null) {
      encoder.close();
    }
  }
}
