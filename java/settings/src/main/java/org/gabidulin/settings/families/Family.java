package org.gabidulin.settings.families;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.FamilyWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;

/**
 * A family of codes: its settings, how its words are written, and what to say of a code. The rest
 * has defaults, which use only {@link Code} and {@link Decoder}.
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

  /** Returns the value of {@code --family}. */
  public final String name() {
    return name;
  }

  /** Returns what messages call a code, such as "a KK code". */
  public final String title() {
    return title;
  }

  /** Returns the code that some settings name. */
  public abstract C code(Fields settings);

  /** Reads a line's field {@code message}. */
  public abstract List<M> message(C code, Fields line);

  /** Reads the word in a line's field. */
  public abstract List<W> word(C code, Fields line, String field);

  /** Returns what {@code info} says of a code. */
  public abstract Facts facts(C code);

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
    taken.addAll(settingNames());
    Settings.refuseOthers(given, taken, user);
  }

  /** Returns the names of the settings that name a code of this family. */
  public final List<String> settingNames() {
    return Stream.concat(Stream.of("family"), settings.stream().map(Setting::name)).toList();
  }

  /** Returns the code of some settings, and refuses any that is not the family's. */
  public final C onlyCode(Fields given, String... more) {
    allow(given, title, List.of(more));
    return code(given);
  }

  /** Returns the highest rank that can decode, or −1 if none can. */
  int reach(C code) {
    return code.radius();
  }

  /** Returns a code with the right words, for a command that needs no dimension. */
  public final C anyCode(Fields given) {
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

  /** Returns whether a line asks for Gao's algorithm. */
  public static boolean asksForGao(Fields line) {
    return line.choice("algorithm", Algorithm.INTERPOLATION) == Algorithm.GAO;
  }

  /** Returns whether its fields are finite, so that its words come in batches. */
  public boolean isFinite() {
    return true;
  }

  /** Returns whether a word stands for the span of its vectors, and may lose dimensions. */
  public boolean hasSubspaces() {
    return false;
  }

  /** Opens an engine with the options of some settings. */
  public <T> T opening(Fields given, Function<Fields, T> opener) {
    return opener.apply(given);
  }

  /** Opens the batches of a code over a finite field. */
  public final FamilyCoder coder(C code, Fields given) {
    return opening(given, each -> FamilyCoder.open(code, EngineSettings.batchOptions(each)));
  }

  /** Reads a line's received word, which must be whole. */
  public final List<W> received(C code, Fields line) {
    if (line.hasMissingEntry("received")) {
      throw new IllegalArgumentException("missing positions do not apply to " + title);
    }
    return word(code, line, "received");
  }

  /** Returns the settings that {@link #lineDecoder} heeds, such as "trace". */
  public Set<String> decoderSettings() {
    return Set.of();
  }

  /** Returns the decoder of single lines, for what no batch does. */
  @SuppressWarnings("unchecked") // A family with another kind of result overrides this.
  public LineDecoder<M> lineDecoder(C code, Fields given) {
    return (line, observer) -> (DecodeResult<M>) code.decode(received(code, line));
  }

  /** Returns a {@link #lineDecoder} that runs the reference model where a line asks for it. */
  final <E> LineDecoder<M> tracing(
      C code,
      Decoder<W, DecodeResult<M>> usual,
      BiFunction<List<W>, Consumer<Step<E>>, DecodeResult<M>> model) {
    return (line, observer) ->
        line.flag("trace") || line.is("engine", "reference")
            ? model.apply(received(code, line), observer::accept)
            : usual.decode(received(code, line));
  }

  /**
   * Damages a word: only a subspace loses dimensions, and a rank is the dimensions that it gains.
   */
  public List<W> damage(C code, List<W> word, int lost, int rank, RandomGenerator random) {
    if (lost != 0) {
      throw new IllegalArgumentException("--lose does not apply to " + title);
    }
    return code.damage(word, rank, random);
  }

  /** Returns what {@code info} says, given its settings. */
  public Facts info(Fields given) {
    return facts(onlyCode(given));
  }

  /** Returns what {@code simulate} runs, given the settings that are not its plan. */
  public Experiment experiment(Fields given) {
    C code = onlyCode(given);
    return WordExperiment.of(code, code, name, facts(code).identity());
  }

  /** Returns what {@code bench} times, given its settings. */
  public Timed timed(Fields given) {
    if (code(given).field() instanceof FiniteField) {
      C code = Benches.code(this, given, "rank");
      return FamilyWorkload.of(
          code,
          given.integer("rank", code.radius()),
          reach(code),
          EngineSettings.batchOptions(given),
          coder ->
              code.field().characteristic() == 2
                  ? Benches.words(coder.wordBytes(), coder::engine, given)
                  : given.integer("batch", 1));
    }
    C code = onlyCode(given, "batch");
    return Timed.oneByOne(code, code, given.integer("batch", 1));
  }
}
