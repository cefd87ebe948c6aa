package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Decodes a plain or an augmented code up to its radius, in batches. */
public final class PlainDecoder extends BatchHandler {
  private final BatchDecoder decoder;

  private final MessagePrinter printer;
  private final @Nullable RawRanks rawRanks;
  private final Scratch messageRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();

  /** Opens the engine that the settings name. */
  public PlainDecoder(BatchCode code, Fields settings, Session session) {
    super(code.field(), "received", code.n(), code.n(), settings.integer("threads", 1));
    decoder = code.decoders().apply(EngineSettings.batchOptions(settings));
    printer = new MessagePrinter(code, settings);
    rawRanks = RawRanks.of(settings, session);
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer ranks = rankRoom.of(count);
    decoder.decode(batch, messages, ranks);
    if (rawRanks == null) {
      printer.print(messages, ranks, decoder.engine(count), results);
    } else {
      results.raw(messages);
      rawRanks.add(ranks, results);
    }
  }

  @Override
  public void close() {
    decoder.close();
    printer.close();
    if (rawRanks != null) {
      rawRanks.close();
    }
  }
}
