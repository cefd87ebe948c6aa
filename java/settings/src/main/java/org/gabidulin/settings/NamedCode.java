package org.gabidulin.settings;

import static org.gabidulin.settings.Maps.withoutFlags;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.cosim.VerilogExport;
import org.gabidulin.settings.families.CoreSettings;
import org.gabidulin.settings.families.EngineSettings;
import org.gabidulin.settings.families.Facts;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.families.FiniteFamily;
import org.gabidulin.settings.families.GabidulinFamily;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.settings.values.Value;

/**
 * A code of any family, from the settings that name it on the command line.
 *
 * <p>A setting's name is its flag's in camel case: {@code listSize} for {@code --list-size}. A
 * value is a number, an element, a switch, a flag's text, or a list of those. A message or a word
 * is such a list too, and null in it is a missing entry. A setting that cannot apply is refused
 * with an {@link IllegalArgumentException}. Immutable.
 */
public final class NamedCode {
  /** A code with the family whose types it has. */
  private record Typed<M, W, C extends Code<M, W> & Decoder<W, ?>>(Family<M, W, C> family, C code) {
    static <M, W, C extends Code<M, W> & Decoder<W, ?>> Typed<M, W, C> of(
        Family<M, W, C> family, Fields given) {
      family.allow(given, family.title(), family.isFinite() ? EngineSettings.NAMES : Set.of());
      return new Typed<>(family, family.code(given));
    }

    Facts facts() {
      return family.facts(code);
    }

    FamilyCoder coder(Fields given) {
      return family.coder(code, given);
    }

    List<W> encode(Fields line) {
      return code.encode(family.message(code, line));
    }

    int rank(Fields line) {
      return code.rank(family.word(code, line, "word"));
    }

    List<W> damage(Fields line, int lost, int rank, RandomGenerator random) {
      return family.damage(code, family.word(code, line, "word"), lost, rank, random);
    }

    DecodeResult<M> decode(Fields line, Consumer<Object> observer) {
      return family.lineDecoder(code, line).decode(line, observer);
    }
  }

  private final Fields given;
  private final Typed<?, ?, ?> typed;

  private NamedCode(Fields given) {
    this.given = given;
    typed = Typed.of(Families.of(given), given);
    if (typed.family.isFinite() && EngineSettings.NAMES.stream().anyMatch(given::has)) {
      typed.coder(given).close();
    }
  }

  /**
   * Returns the code that some settings name. They may choose its engine too.
   *
   * @throws IllegalArgumentException if they name none, or that engine cannot serve it here
   */
  public static NamedCode of(Map<String, ?> settings) {
    return withoutFlags(() -> new NamedCode(Maps.fields(settings)));
  }

  /** Returns the names of the settings of every family, and of the engines. */
  public static Set<String> names() {
    var names = new TreeSet<>(EngineSettings.NAMES);
    Families.settings().forEach(setting -> names.add(setting.name()));
    return Collections.unmodifiableSet(names);
  }

  /**
   * Returns the names of the settings among the fields of a stored {@link #info}.
   *
   * @throws IllegalArgumentException if it has a field that no info has
   */
  public static Set<String> settingsIn(Map<String, ?> info) {
    return withoutFlags(
        () -> Set.copyOf(Families.stored(Maps.fields(info), Fields.NONE).values().keySet()));
  }

  /**
   * Returns the finite field of the settings q, m and modulus.
   *
   * @throws IllegalArgumentException also as {@link #checkModulus} does
   */
  public static FiniteField field(Map<String, ?> settings) {
    return withoutFlags(
        () -> {
          Fields given = Maps.fields(settings);
          Settings.refuseOthers(given, Set.of("q", "m", "modulus"), "a field");
          FiniteField field = FiniteFamily.field(given, given.integer("m"));
          Families.requireModulus(field, given);
          return field;
        });
  }

  /** Returns the code, whose class is its family's. */
  public Code<?, ?> code() {
    return typed.code();
  }

  /** Returns what messages call such a code, such as "a KK code". */
  public String title() {
    return typed.family.title();
  }

  /** Returns the settings that name the code, defaults included, and none of its engine's. */
  public Map<String, Object> settings() {
    var settings = new LinkedHashMap<String, Object>();
    settings.put("family", typed.family.name());
    settings.putAll(typed.facts().json());
    settings.keySet().retainAll(typed.family.settingNames());
    return Collections.unmodifiableMap(settings);
  }

  /** Returns the fields that {@code gabidulin info --format json} prints. */
  public Map<String, Object> info() {
    boolean showsEngine = typed.family instanceof GabidulinFamily;
    Fields engine = given.only(showsEngine ? Set.of("engine", "isa") : Set.of());
    return withoutFlags(
        () -> typed.family.info(given.without(EngineSettings.NAMES).overriddenBy(engine)).json());
  }

  /**
   * Requires a modulus that was given, or that Sage takes too. Every call on words does so, since
   * words that were made under another modulus would decode to other messages.
   */
  public void checkModulus() {
    line(Map.of());
  }

  private Fields line(Map<String, ?> fields) {
    return withoutFlags(
        () -> {
          Families.requireModulus(code().field(), given);
          return given.overriddenBy(Maps.fields(fields));
        });
  }

  /**
   * Opens the engine for batches, which the caller closes. As on the command line, only the setting
   * {@code constantTime} promises constant time.
   *
   * @throws IllegalArgumentException unless the field is finite
   */
  public Batches batches() {
    checkModulus();
    return withoutFlags(
        () -> new Batches(code(), typed.coder(given), EngineSettings.batchOptions(given)));
  }

  /** Returns the codeword of a message. */
  public List<?> encode(List<?> message) {
    return withoutFlags(() -> typed.encode(line(Map.of("message", message))));
  }

  /** Returns the rank of a word. */
  public int rank(List<?> word) {
    return withoutFlags(() -> typed.rank(line(Map.of("word", word))));
  }

  /** Adds an error of some rank to a word. A subspace also loses some dimensions; others, 0. */
  public List<?> damage(List<?> word, int lost, int rank, RandomGenerator random) {
    return withoutFlags(() -> typed.damage(line(Map.of("word", word)), lost, rank, random));
  }

  /**
   * Decodes one word. An MV code has lists instead, from {@link #batches} or {@link #code}.
   *
   * @param how any of algorithm, knownValues, knownLocations and trace that the family takes
   * @param observer gets each {@code Step} of a trace, or each {@code GaoStep}
   */
  public DecodeResult<?> decode(List<?> word, Map<String, ?> how, Consumer<Object> observer) {
    return withoutFlags(
        () -> {
          Fields asked = given.only(EngineSettings.NAMES).overriddenBy(Maps.fields(how));
          var taken = Settings.plus(typed.family.decoderSettings(), "threads", "variableTime");
          Settings.refuseOthers(asked, taken, "decoding one word of " + title() + " on the model");
          return typed.decode(line(how).with("received", Maps.value(word)), observer);
        });
  }

  /**
   * Returns the text of each file that {@code gabidulin rtl} writes for a plain code, by its path.
   *
   * @param settings any of name, core, erasures, symbolsPerBeat, output, idBits and radius
   */
  public SortedMap<String, String> verilog(Map<String, ?> settings) {
    return withoutFlags(
        () -> {
          Fields asked = Maps.fields(settings);
          Settings.refuseOthers(asked, Settings.plus(CoreSettings.NAMES, "name"), "Verilog");
          GabidulinCode code = Families.plainCode(given.without(EngineSettings.NAMES), "Verilog");
          String name =
              asked.has("name") ? asked.read("name", Value::text) : VerilogExport.defaultName(code);
          return new VerilogExport(code, CoreSettings.options(asked), name).files();
        });
  }
}
