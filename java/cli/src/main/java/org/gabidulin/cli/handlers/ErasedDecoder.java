package org.gabidulin.cli.handlers;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.ErasedParser;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.families.Erased;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Decodes words with erasures, for a plain code of characteristic 2. A batch is consecutive lines
 * with equally many known values and locations. A line that a batch might refuse is answered alone,
 * so that the refusal can name it.
 */
public final class ErasedDecoder extends BatchHandler {
  private static final int MOST_TOLD_BYTES = 1 << 20;

  private final PairDecoder decoder;
  private final PairRequest limits;
  private final boolean onHardware;
  private final WordRanks metric;
  private final MessagePrinter printer;
  private final Supplier<Handler> aloneOpener;
  private final ByteArrayOutputStream missing = new ByteArrayOutputStream();
  private final ByteArrayOutputStream values = new ByteArrayOutputStream();
  private final ByteArrayOutputStream locations = new ByteArrayOutputStream();
  private final Scratch messageRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();
  private @Nullable Handler alone;
  private int valueCount;
  private int locationCount;

  /** Opens the engine that the settings name. */
  public ErasedDecoder(GabidulinCode code, Fields settings, Supplier<Handler> alone) {
    super(code.field(), "received", code.n(), code.n(), 1);
    decoder = PairDecoder.open(code, EngineSettings.batchOptions(settings));
    limits = PairRequest.of(Models.plain(code), EngineKind.AUTO, null);
    onHardware = settings.is("engine", "rtl");
    metric = new WordRanks(code.field());
    printer = new MessagePrinter(BatchCode.of(code), settings);
    aloneOpener = alone;
  }

  @Override
  public void handle(Fields line, Results results) {
    Erased<Element> read = Erased.of(line, field());
    Erasures<Element> known = read.known();
    Checks.length("the word", read.word(), entries);
    Checks.erasures(field(), entries, known.missing(), known.knownValues(), known.knownLocations());
    if (known.knownValues().size() != valueCount
        || known.knownLocations().size() != locationCount) {
      flush(results);
      valueCount = known.knownValues().size();
      locationCount = known.knownLocations().size();
    }
    if (!fitsBatch()) {
      alone = alone == null ? aloneOpener.get() : alone;
      alone.handle(line, results);
      return;
    }
    missing.writeBytes(PackedWords.mask(known.missing(), entries));
    values.writeBytes(PackedWords.packed(field(), known.knownValues()).array());
    known
        .knownLocations()
        .forEach(row -> locations.writeBytes(PackedWords.packed(field(), row).array()));
    add(read.word(), results);
    flushIfLarge(results);
  }

  private boolean fitsBatch() {
    return onHardware
        ? valueCount + locationCount == 0
        : limits.admits(entries, valueCount, locationCount);
  }

  private void flushIfLarge(Results results) {
    if (values.size() + locations.size() > MOST_TOLD_BYTES) {
      flush(results);
    }
  }

  @Override
  public @Nullable PlainLines shortCut(Envelope envelope, Results results) {
    ErasedParser parser =
        fitsBatch() ? ErasedParser.of(field(), entries, valueCount, locationCount, envelope) : null;
    if (parser == null) {
      return null;
    }
    int valueBytes = valueCount * field().elementBytes();
    ByteBuffer rows = ByteBuffer.wrap(parser.told).position(valueBytes);
    return (bytes, from) -> {
      int next = parser.parse(bytes, from, room(), gathered() * itemBytes);
      if (next == PlainLines.DECLINED || (rows.hasRemaining() && !metric.lieInSubfield(rows))) {
        return PlainLines.DECLINED;
      }
      missing.writeBytes(parser.missing);
      if (parser.told.length > 0) {
        values.write(parser.told, 0, valueBytes);
        locations.write(parser.told, valueBytes, rows.remaining());
      }
      added(results);
      flushIfLarge(results);
      return next;
    };
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer ranks = rankRoom.of(count);
    var erasures =
        BatchErasures.of(take(missing), valueCount, take(values), locationCount, take(locations));
    decoder.decode(batch, erasures, messages, ranks);
    printer.print(messages, ranks, decoder.engine(count), results);
  }

  private static ByteBuffer take(ByteArrayOutputStream gathered) {
    ByteBuffer bytes = ByteBuffer.wrap(gathered.toByteArray());
    gathered.reset();
    return bytes;
  }

  @Override
  public void close() {
    decoder.close();
    printer.close();
  }
}
