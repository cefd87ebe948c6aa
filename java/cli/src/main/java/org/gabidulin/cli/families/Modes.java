package org.gabidulin.cli.families;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.gabidulin.cli.handlers.FamilyHandler;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.settings.families.AugmentedFamily;
import org.gabidulin.settings.families.ElementFamily;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.families.GabidulinFamily;
import org.gabidulin.settings.families.MvFamily;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;

/**
 * Picks the handler with which each command answers a family's lines. A family needs no subclass.
 *
 * @param <M> the type of a message's entries
 * @param <W> the type of a word's entries
 * @param <C> the type of its codes
 */
public class Modes<M, W, C extends Code<M, W> & Decoder<W, ?>> {
  static final Set<String> BATCHES = Settings.plus(EngineSettings.NAMES, "format");
  static final String TRACING = "--trace, which runs on the reference engine";

  final Family<M, W, C> family;
  final String title;

  Modes(Family<M, W, C> family) {
    this.family = family;
    title = family.title();
  }

  /** Returns the modes of a family. */
  public static Modes<?, ?, ?> of(Family<?, ?, ?> family) {
    if (family instanceof GabidulinFamily plain) {
      return new PlainModes(plain);
    } else if (family instanceof AugmentedFamily augmented) {
      return new AugmentedModes(augmented);
    } else if (family instanceof MvFamily mv) {
      return new MvModes(mv);
    }
    return family instanceof ElementFamily<?> elements
        ? new ElementModes<>(elements)
        : new Modes<>(family);
  }

  final C code(Fields settings) {
    return family.code(settings);
  }

  /** Returns a mode that makes a handler for the code. */
  final Mode mode(Function<C, Handler> opener, String... takes) {
    return Mode.of(title, given -> opener.apply(code(given)), takes);
  }

  private Mode inBatches(BiFunction<C, FamilyCoder, Handler> opener) {
    return new Mode(
        title,
        EngineSettings.NAMES,
        (given, session) -> {
          C code = code(given);
          return opener.apply(code, family.coder(code, given));
        });
  }

  /** Returns the mode of {@code encode}. */
  public Mode encoding() {
    if (!family.isFinite()) {
      return mode(this::lineEncoder);
    }
    return inBatches(
        (code, coder) ->
            FamilyHandler.encoding(
                coder,
                new FamilyHandler.Input<>(line -> family.message(code, line), code::encode)));
  }

  final Handler lineEncoder(C code) {
    return LineHandler.of(
        code, (line, results) -> results.codeword(code.encode(family.message(code, line))));
  }

  /** Returns the mode of {@code decode} for a line, given its fields over the flags. */
  public Mode decoding(Fields line) {
    boolean traced = line.flag("trace") && family.decoderSettings().contains("trace");
    if (traced || !family.isFinite()) {
      return byLine(
          family.isFinite() ? TRACING : title, family.decoderSettings().toArray(String[]::new));
    }
    return inBatches(
        (code, coder) ->
            FamilyHandler.decoding(
                coder,
                new FamilyHandler.Input<>(each -> family.received(code, each), code::decode)));
  }

  /** Returns a mode of {@code decode} that answers each line as it comes. */
  final Mode byLine(String name, String... takes) {
    return Mode.of(
        name,
        given -> {
          C code = code(given);
          return LineHandler.decoding(code, Engine.REFERENCE, family.lineDecoder(code, given));
        },
        takes);
  }

  /** Returns the mode of {@code damage}. */
  public Mode damage(RandomGenerator random) {
    return family.hasSubspaces()
        ? Mode.of(title, given -> channel(given, random), "lose", "inject")
        : Mode.of(title, given -> damager(given, 0, given.integer("rank"), random), "rank");
  }

  private Handler channel(Fields given, RandomGenerator random) {
    if (!given.has("lose") && !given.has("inject")) {
      throw new IllegalArgumentException("give --lose, --inject or both, for " + title);
    }
    return damager(given, given.integer("lose", 0), given.integer("inject", 0), random);
  }

  private Handler damager(Fields given, int lost, int rank, RandomGenerator random) {
    C code = family.anyCode(given);
    return LineHandler.of(
        code,
        (line, results) -> {
          List<W> received =
              family.damage(code, family.word(code, line, "codeword"), lost, rank, random);
          if (family.hasSubspaces()) {
            // An empty line would be no word at all to the next command.
            results.print(Json.of("received", received), received.isEmpty() ? "[]" : received);
          } else {
            results.word("received", received);
          }
        });
  }

  /** Returns the mode of {@code damage} with erasures. */
  public Mode erasing(ErasureChannel channel, SplittableRandom random) {
    throw new IllegalArgumentException(
        "damage makes erasures only for a plain code, and not for %s; kk and mv take --lose"
            .formatted(title));
  }

  /** Returns the mode of {@code rank}. */
  public Mode rank() {
    return Mode.of(
        title,
        given -> {
          C code = family.anyCode(given);
          return LineHandler.of(
              code,
              (line, results) -> results.rank(code.rank(family.word(code, line, "received"))));
        });
  }

  /** Returns the mode of {@code syndrome}. */
  public Mode syndromes() {
    throw new IllegalArgumentException(
        "syndromes apply to plain and augmented codes, and not to " + title);
  }
}
