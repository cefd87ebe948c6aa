package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Finds the errors of a plain or an augmented code's words or syndromes, in batches. */
public final class ErrorDecoder extends BatchHandler {
  private final BatchCode code;
  private final boolean syndromes;
  private final BatchDecoder decoder;
  private final BatchEncoder encoder;
  private final @Nullable RawRanks rawRanks;
  private final Scratch wordRoom = new Scratch();
  private final Scratch messageRoom = new Scratch();
  private final Scratch errorRoom = new Scratch();
  private final Scratch rankRoom = new Scratch();

  /** Opens the engine that the settings name. They also say whether the input is syndromes. */
  public ErrorDecoder(BatchCode code, Fields settings, Session session) {
    super(
        code.field(),
        settings.flag("syndrome") ? ErrorAnswers.SYNDROME : "received",
        settings.flag("syndrome") ? ErrorAnswers.syndromeLength(code.n(), code.k()) : code.n(),
        code.n(),
        settings.integer("threads", 1));
    this.code = code;
    syndromes = settings.flag("syndrome");
    BatchOptions options = EngineSettings.batchOptions(settings);
    decoder = code.decoders().apply(options);
    encoder =
        code.encoders().apply(settings.is("engine", "rtl") ? BatchOptions.defaults() : options);
    rawRanks = RawRanks.of(settings, session);
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    int count = batch.limit() / itemBytes;
    ByteBuffer ranks = rankRoom.of(count);
    if (syndromes) {
      answerSyndromes(batch, ranks, results);
    } else {
      answerWords(batch, ranks, results);
    }
    if (rawRanks != null) {
      rawRanks.add(ranks, results);
    }
  }

  private void answerSyndromes(ByteBuffer batch, ByteBuffer ranks, Results results) {
    ByteBuffer errors = wordRoom.of(ranks.limit() * decoder.wordBytes());
    decoder.decodeSyndromes(batch, errors, ranks);
    if (printsPacked(errors, ranks, results)) {
      return;
    }
    for (int i = 0; i < ranks.limit(); i++) {
      List<Element> error = PackedWords.item(field(), errors, i, code.n());
      if (ranks.get(i) == BatchDecoder.UNDECODABLE) {
        results.undecodable();
      } else {
        ErrorAnswers.ofSyndrome(results, field(), error, BatchDecoder.rank(ranks.get(i)));
      }
    }
  }

  private void answerWords(ByteBuffer words, ByteBuffer ranks, Results results) {
    int count = ranks.limit();
    ByteBuffer messages = messageRoom.of(count * decoder.messageBytes());
    ByteBuffer codewords = wordRoom.of(words.limit());
    decoder.decode(words, messages, ranks);
    encoder.encode(messages, codewords);
    ByteBuffer errors = errorRoom.of(words.limit());
    PackedWords.putErrors(field(), words, codewords, ranks, errors);
    if (printsPacked(errors, ranks, results)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      if (ranks.get(i) == BatchDecoder.UNDECODABLE) {
        results.undecodable();
      } else {
        List<Element> codeword = PackedWords.item(field(), codewords, i, code.n());
        List<Element> error = PackedWords.item(field(), errors, i, code.n());
        List<Element> message = PackedWords.item(field(), messages, i, code.k());
        Json decoded =
            results.decoding(
                message, codeword, BatchDecoder.rank(ranks.get(i)), decoder.engine(count));
        ErrorAnswers.print(results, decoded, field(), error);
      }
    }
  }

  /** Prints the errors, unless the format is JSON, which says more of each. */
  private boolean printsPacked(ByteBuffer errors, ByteBuffer ranks, Results results) {
    if (results.format() == Format.JSON) {
      return false;
    }
    var packed = new PackedResults(results, field());
    int bytes = decoder.wordBytes();
    int first = 0;
    for (int i = 0; rawRanks == null && i < ranks.limit(); i++) {
      if (ranks.get(i) == BatchDecoder.UNDECODABLE) {
        packed.words("error", errors.slice(first * bytes, (i - first) * bytes), code.n());
        results.undecodable();
        first = i + 1;
      }
    }
    packed.words("error", errors.slice(first * bytes, errors.limit() - first * bytes), code.n());
    return true;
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
