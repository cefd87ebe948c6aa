package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.jspecify.annotations.Nullable;

/** Decodes a plain or an augmented code up to its radius, in batches. */
public final class PlainDecoder extends BatchHandler {
  private final BatchDecoder decoder;

  /** Only JSON shows the codeword. */
  private final @Nullable BatchEncoder encoder;

  private final @Nullable RawRanks rawRanks;
  private final Scratch messageRoom = new Scratch();
  private final Scratch codewordRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();

  /** Opens the engine that the settings name. */
  public PlainDecoder(BatchCode code, Fields settings, Session session) {
    super(code.field(), "received", code.n(), code.n(), settings.integer("threads", 1));
    BatchOptions options = EngineOptions.batchOptions(settings);
    decoder = code.decoders().apply(options);
    BatchOptions encoding = settings.is("engine", "rtl") ? BatchOptions.defaults() : options;
    encoder = settings.is("format", "json") ? code.encoders().apply(encoding) : null;
    rawRanks = RawRanks.of(settings, session);
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer ranks = rankRoom.of(count);
    ByteBuffer codewords = codewordRoom.of(encoder == null ? 0 : batch.limit());
    decoder.decode(batch, messages, ranks);
    if (encoder != null) {
      encoder.encode(messages, codewords);
    }
    if (rawRanks == null) {
      new PackedResults(results, field())
          .decoded(messages, codewords, ranks, decoder.engine(count));
    } else {
      results.raw(messages);
      rawRanks.add(ranks, results);
    }
  }

  @Override
  public void close() {
    decoder.close();
    if (encoder != null) {
      encoder.close();
    }
    if (rawRanks != null) {
      rawRanks.close();
    }
  }
}
