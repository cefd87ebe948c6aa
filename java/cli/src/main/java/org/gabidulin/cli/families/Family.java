package org.gabidulin.cli.families;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.handlers.FamilyHandler;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.FamilyWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;
import org.gabidulin.codes.batch.ErasureChannel;

/**
 * What the command line knows of a family of codes: its settings, how its words are written, and
 * what to say of a code. The rest has defaults, which use only {@link Code} and {@link Decoder}.
 *
 * @param <M> the type of a message's entries
 * @param <W> the type of a word's entries
 * @param <C> the type of its codes
 */
public abstract class Family<M, W, C extends Code<M, W> & Decoder<W, ?>> {
  private enum Algorithm {
    INTERPOLATION,
    GAO
  }

  final String name;
  final String title;
  final List<Setting> settings;

  /** Takes the value of {@code --family}, what messages call a code, and the settings of one. */
  Family(String name, String title, List<Setting> settings, Setting... more) {
    this.name = name;
    this.title = title;
    this.settings = Stream.concat(settings.stream(), Stream.of(more)).toList();
  }

  /** Returns the code that some settings name. */
  public abstract C code(Fields settings);

  /** Reads a line's field {@code message}. */
  abstract List<M> message(C code, Fields line);

  /** Reads the word in a line's field. */
  abstract List<W> word(C code, Fields line, String field);

  /** Returns what {@code info} says of a code. */
  abstract Facts facts(C code);

  /** Returns the mode of {@code decode} for a line, given its fields over the flags. */
  public abstract Mode decoding(Fields line);

  /** Returns whether this is the family for some fields, which give its name. */
  boolean serves(Fields fields) {
    return true;
  }

  /** Returns how many lists enclose a number in a message, or in a word. */
  public int depth(boolean message) {
    return 1;
  }

  /** Returns whether the flags alone name the field. */
  public boolean namesField(Fields flags) {
    return flags.has("m");
  }

  /** Returns the entries of a word as far as the flags tell, or else 0. */
  public int length(Fields flags) {
    return flags.integer("n", flags.integer("m", 0));
  }

  /**
   * Refuses every setting but the family's own and some more; {@code user} is who cannot use it.
   */
  public final void allow(Fields given, String user, Collection<String> more) {
    var taken = new HashSet<>(more);
    taken.add("family");
    settings.forEach(setting -> taken.add(setting.name()));
    Settings.refuseOthers(given, taken, user);
  }

  /** Returns the code of some settings, and refuses any that is not the family's. */
  public final C onlyCode(Fields given, String... more) {
    allow(given, title, List.of(more));
    return code(given);
  }

  /** Returns a mode that makes a handler for the code. */
  final Mode mode(Function<C, Handler> opener, String... takes) {
    return Mode.of(title, given -> opener.apply(code(given)), takes);
  }

  /** Returns the mode of {@code decode --trace}. */
  final Mode traced(Function<C, Handler> opener) {
    return Mode.of(
        "--trace, which runs on the reference engine", given -> opener.apply(code(given)), "trace");
  }

  /** Returns the mode of {@code encode} that runs in batches, for a code over a finite field. */
  final Mode encodingInBatches() {
    return new Mode(
        title,
        EngineOptions.NAMES,
        (given, session) -> {
          C code = code(given);
          return FamilyHandler.encoding(
              coder(code, given),
              new FamilyHandler.Input<>(line -> message(code, line), code::encode));
        });
  }

  /** Returns that of {@code decode}. */
  final Mode decodingInBatches() {
    return new Mode(
        title,
        EngineOptions.NAMES,
        (given, session) -> {
          C code = code(given);
          return FamilyHandler.decoding(
              coder(code, given),
              new FamilyHandler.Input<>(line -> received(code, line), code::decode));
        });
  }

  private FamilyCoder coder(C code, Fields given) {
    return FamilyCoder.open(code, EngineOptions.batchOptions(given));
  }

  /** Reads a line's received word. */
  List<W> received(C code, Fields line) {
    return word(code, line, "received");
  }

  /** Returns the highest rank that can decode, or −1 if none can. */
  int reach(C code) {
    return code.radius();
  }

  /** Returns a code with the right words, for a command that needs no dimension. */
  final C anyCode(Fields given) {
    return code(Fields.NONE.with("k", 1).overriddenBy(given));
  }

  /** Returns the number of some points, with which n must agree. */
  static int lengthOf(Fields given, List<?> points) {
    if (given.integer("n", points.size()) != points.size()) {
      throw new IllegalArgumentException(
          "n is %s, but there are %s points".formatted(given.integer("n"), points.size()));
    }
    return points.size();
  }

  /** Returns whether a line asks for the reference model's own steps and arithmetic. */
  static boolean asksForModel(Fields line) {
    return line.flag("trace") || line.is("engine", "reference");
  }

  /** Returns whether a line asks for Gao's algorithm. */
  static boolean asksForGao(Fields line) {
    return line.choice("algorithm", Algorithm.INTERPOLATION) == Algorithm.GAO;
  }

  /** Returns the mode of {@code encode}. */
  public Mode encoding() {
    return mode(
        code ->
            LineHandler.of(
                code, (line, results) -> results.codeword(code.encode(message(code, line)))));
  }

  /** Returns the mode of {@code damage}. */
  public Mode damage(RandomGenerator random) {
    return Mode.of(
        title,
        given -> {
          C code = anyCode(given);
          int rank = given.integer("rank");
          return LineHandler.of(
              code,
              (line, results) ->
                  results.word(
                      "received", code.damage(word(code, line, "codeword"), rank, random)));
        },
        "rank");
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
          C code = anyCode(given);
          return LineHandler.of(
              code, (line, results) -> results.rank(code.rank(word(code, line, "received"))));
        });
  }

  /** Returns the mode of {@code syndrome}. */
  public Mode syndromes() {
    throw new IllegalArgumentException(
        "syndromes apply to plain and augmented codes, and not to " + title);
  }

  /** Returns what {@code info} says, given its settings. */
  public Facts info(Fields given) {
    return facts(onlyCode(given));
  }

  /** Returns what {@code simulate} runs, given the settings that are not its plan. */
  public Experiment experiment(Fields given) {
    C code = onlyCode(given);
    return WordExperiment.of(code, code, name, facts(code).json().toString());
  }

  /** Returns what {@code bench} times, given its settings. */
  public Timed timed(Fields given) {
    if (code(given).field() instanceof FiniteField) {
      C code = Benches.code(this, given, "rank");
      return FamilyWorkload.of(
          code,
          given.integer("rank", code.radius()),
          reach(code),
          EngineOptions.batchOptions(given),
          coder -> Benches.words(coder.wordBytes(), coder::engine, given));
    }
    C code = onlyCode(given, "batch");
    return Timed.oneByOne(code, code, given.integer("batch", 1));
  }
}
