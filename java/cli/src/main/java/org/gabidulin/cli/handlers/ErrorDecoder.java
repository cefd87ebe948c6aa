package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.jspecify.annotations.Nullable;

/** Finds the errors of a plain Gabidulin code's words or syndromes, in batches. */
public final class ErrorDecoder extends BatchHandler {
  private final GabidulinCode code;
  private final boolean syndromes;
  private final BatchDecoder decoder;
  private final BatchEncoder encoder;
  private final @Nullable RawRanks rawRanks;
  private final Scratch wordRoom = new Scratch();
  private final Scratch messageRoom = new Scratch();
  private final Scratch codewordRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();

  /** Opens the engine that the settings name. They also say whether the input is syndromes. */
  public ErrorDecoder(GabidulinCode code, Fields settings, Session session) {
    super(
        code.field(),
        settings.flag("syndrome") ? ErrorAnswers.SYNDROME : "received",
        settings.flag("syndrome") ? ErrorAnswers.syndromeLength(code) : code.n(),
        code.n(),
        settings.integer("threads", 1));
    this.code = code;
    syndromes = settings.flag("syndrome");
    BatchOptions options = EngineOptions.batchOptions(settings);
    decoder = BatchDecoder.open(code, options);
    encoder =
        BatchEncoder.open(
            code, settings.is("engine", "rtl") ? options.withEngine(Engine.AUTO) : options);
    rawRanks = RawRanks.of(settings, session);
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer words = syndromes ? afterZeros(batch, count) : batch;
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer codewords = codewordRoom.of(words.limit());
    ByteBuffer ranks = rankRoom.of(count);
    decoder.decode(words, messages, ranks);
    encoder.encode(messages, codewords);
    for (int i = 0; i < count; i++) {
      boolean failed = ranks.get(i) == BatchDecoder.UNDECODABLE;
      List<Element> codeword = PackedWords.item(field(), codewords, i, code.n());
      List<Element> word = failed ? codeword : PackedWords.item(field(), words, i, code.n());
      List<Element> error = Matrices.subtract(field(), word, codeword);
      if (rawRanks != null) {
        results.word("error", error);
      } else if (failed) {
        results.undecodable();
      } else if (syndromes) {
        ErrorAnswers.ofSyndrome(results, field(), error, ranks.get(i));
      } else {
        List<Element> message = PackedWords.item(field(), messages, i, code.k());
        Json decoded =
            results.decoding(message, codeword, (int) ranks.get(i), decoder.engine(count));
        ErrorAnswers.print(results, decoded, field(), error);
      }
    }
    if (rawRanks != null) {
      rawRanks.add(ranks, results);
    }
  }

  /** A word of k zeros and then a syndrome has that syndrome. */
  private ByteBuffer afterZeros(ByteBuffer batch, int count) {
    ByteBuffer words = wordRoom.of(count * decoder.wordBytes());
    byte[] zeros = new byte[decoder.messageBytes()];
    for (int i = 0; i < count; i++) {
      int at = i * decoder.wordBytes();
      words.put(at, zeros).put(at + zeros.length, batch, i * itemBytes, itemBytes);
    }
    return words;
  }

  @Override
  public void close() {
    decoder.close();
    encoder.close();
    if (rawRanks != null) {
      rawRanks.close();
    }
  }
}
