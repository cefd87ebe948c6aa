package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.PackedParser;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Decodes words with missing entries in batches, for a plain code of characteristic 2. A line with
 * known values or locations, of which it may have any number, is answered alone.
 */
public final class ErasedDecoder extends BatchHandler {
  private final PairDecoder decoder;
  private final MessagePrinter printer;
  private final Supplier<Handler> aloneOpener;
  private final int missingBytes;
  private final ByteBuffer missing;
  private final Scratch messageRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();
  private @Nullable Handler alone;
  private boolean lastWasAlone;

  /** Opens the engine that the settings name. */
  public ErasedDecoder(GabidulinCode code, Fields settings, Supplier<Handler> alone) {
    super(code.field(), "received", code.n(), code.n(), 1);
    decoder = PairDecoder.open(code, EngineSettings.batchOptions(settings));
    printer = new MessagePrinter(BatchCode.of(code), settings);
    aloneOpener = alone;
    missingBytes = (code.n() + 7) / 8;
    missing = ByteBuffer.allocate(capacity * missingBytes);
  }

  @Override
  public void handle(Fields line, Results results) {
    lastWasAlone = line.has("knownValues") || line.has("knownLocations");
    if (lastWasAlone) {
      flush(results);
      alone = alone == null ? aloneOpener.get() : alone;
      alone.handle(line, results);
      return;
    }
    List<Optional<Element>> word = line.elementsOrMissing("received", field());
    Checks.length("the word", word, entries);
    byte[] bits = new byte[missingBytes];
    for (int i = 0; i < entries; i++) {
      bits[i / 8] |= (byte) (word.get(i).isEmpty() ? 1 << (i % 8) : 0);
    }
    missing.put(gathered() * missingBytes, bits);
    add(word.stream().map(entry -> entry.orElse(field().zero())).toList(), results);
  }

  /** The envelope of a line that was answered alone holds erasures, which this would miss. */
  @Override
  public @Nullable PlainLines shortCut(Envelope envelope, Results results) {
    if (lastWasAlone) {
      return null;
    }
    byte[] bits = new byte[missingBytes];
    PackedParser parser = new PackedParser(field(), entries, envelope).markingMissing(bits);
    return (bytes, from) -> {
      Arrays.fill(bits, (byte) 0);
      int next = parser.parse(bytes, from, room(), gathered() * itemBytes);
      if (next != PlainLines.DECLINED) {
        missing.put(gathered() * missingBytes, bits);
        added(results);
      }
      return next;
    };
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer ranks = rankRoom.of(count);
    var erasures = BatchErasures.none().withMissing(missing.slice(0, count * missingBytes));
    decoder.decode(batch, erasures, messages, ranks);
    printer.print(messages, ranks, decoder.engine(count), results);
  }

  @Override
  public void close() {
    decoder.close();
    printer.close();
  }
}
