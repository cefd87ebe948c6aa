package org.gabidulin.cli.decoders;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.commands.words.Handler;
import org.gabidulin.cli.commands.words.Mode;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.subspace.Subspaces;

/** The families {@code kk} and {@code mv}, whose words are lists of vectors. */
public final class SubspaceModes {
  private static final Set<String> KK = Settings.plus(Codes.GABIDULIN, "family");
  private static final Set<String> MV =
      Set.of("family", "q", "m", "l", "k", "listSize", "modulus", "gamma");

  /** The modes of {@code encode}. */
  public static final Mode KK_ENCODE = mode(Family.KK, settings -> encoder(kk(settings)));

  public static final Mode MV_ENCODE = mode(Family.MV, settings -> encoder(mv(settings)));

  /** The modes of {@code decode}. */
  public static final Mode KK_DECODE = mode(Family.KK, settings -> decoder(kk(settings)), "trace");

  public static final Mode MV_DECODE = mode(Family.MV, settings -> decoder(mv(settings)), "trace");

  private SubspaceModes() {}

  private static Mode mode(Family family, Function<Fields, Handler> opener, String... more) {
    return new Mode(
        name(family),
        line -> Family.of(line) == family,
        Settings.plus(settings(family), more),
        (settings, session) -> opener.apply(settings));
  }

  /** Returns what messages call one of the two families. */
  public static String name(Family family) {
    return family == Family.KK ? "a KK code" : "an MV code";
  }

  /** Returns the settings that name a code of one of the two families. */
  public static Set<String> settings(Family family) {
    return family == Family.KK ? KK : MV;
  }

  /** Returns the KK code. */
  public static KkCode kk(Fields settings) {
    return KkCode.of(Codes.gabidulin(settings));
  }

  /** Returns the MV code; l is 1 unless given. */
  public static MvCode mv(Fields settings) {
    int m = settings.integer("m");
    int l = settings.integer("l", 1);
    if (m < 1 || l < 1 || (long) m * l > FiniteField.MAX_BITS) {
      throw new IllegalArgumentException(
          "m and l must be positive, and m*l at most %s, but they are %s and %s"
              .formatted(FiniteField.MAX_BITS, m, l));
    }
    FiniteField field = Codes.field(settings, m * l);
    int k = settings.integer("k");
    int listSize = settings.integer("listSize");
    return settings.has("gamma")
        ? MvCode.of(field, l, k, listSize, settings.element("gamma", field))
        : MvCode.of(field, l, k, listSize);
  }

  private static Handler encoder(KkCode code) {
    return LineHandler.encoding(code.base().field(), code::encode);
  }

  private static Handler encoder(MvCode code) {
    return LineHandler.encoding(code.field(), code::encode);
  }

  private static Handler decoder(KkCode code) {
    FiniteField field = code.base().field();
    return LineHandler.decoding(
        field,
        (line, observer) -> {
          List<List<Element>> pairs = vectors(line, "received", field);
          return line.flag("trace") ? code.decode(pairs, observer) : code.decode(pairs);
        },
        code::encode);
  }

  private static Handler decoder(MvCode code) {
    return new LineHandler(
        code.field(),
        (line, results) -> {
          List<List<Element>> received = vectors(line, "received", code.field());
          print(
              Trace.run(
                  line.flag("trace"),
                  results,
                  (Consumer<Step<Element>> observer) -> code.decode(received, observer)),
              results);
        });
  }

  /** Reads vectors. A line of bare entries, with no semicolon, is a single one. */
  private static List<List<Element>> vectors(Fields line, String name, FiniteField field) {
    List<Value> items = line.read(name, Value::items);
    boolean single = !items.isEmpty() && items.stream().allMatch(Value.Atom.class::isInstance);
    return single ? List.of(line.elements(name, field)) : line.rows(name, field);
  }

  private static void print(List<List<Element>> list, Results results) {
    Json json = Json.of("list", list.stream().map(u -> Json.of("message", u)).toList());
    if (!list.isEmpty()) {
      results.print(json, list);
    } else if (results.format() == Format.JSON) {
      results.fail();
      results.print(json.and("status", "undecodable"), list);
    } else {
      results.undecodable();
    }
  }

  /** Returns a family's mode of {@code damage}: the operator channel. */
  public static Mode damage(Family family, RandomGenerator random) {
    return mode(
        family,
        settings -> {
          if (!settings.has("lose") && !settings.has("inject")) {
            throw new IllegalArgumentException(
                "give --lose, --inject or both, for " + name(family));
          }
          int lost = settings.integer("lose", 0);
          int added = settings.integer("inject", 0);
          Space space = Space.of(settings);
          return new LineHandler(
              space.field,
              (line, results) -> {
                List<List<Element>> sent = space.vectors(line, "codeword");
                var received = OperatorChannel.transmit(space.field, sent, lost, added, random);
                // An empty line would be no word at all to the next command.
                results.print(Json.of("received", received), received.isEmpty() ? "[]" : received);
              });
        },
        "lose",
        "inject");
  }

  /** Returns a family's mode of {@code rank}: the dimension of the vectors' span. */
  public static Mode rank(Family family) {
    return mode(
        family,
        settings -> {
          Space space = Space.of(settings);
          return new LineHandler(
              space.field,
              (line, results) -> {
                int rank = Subspaces.dimension(space.field, space.vectors(line, "received"));
                results.print(Json.of("rank", rank), rank);
              });
        });
  }

  /** The field and the length of a code's vectors. */
  private record Space(FiniteField field, int width) {
    static Space of(Fields settings) {
      if (Family.of(settings) == Family.KK) {
        return new Space(
            settings.has("k") ? kk(settings).base().field() : Codes.field(settings), 2);
      }
      MvCode code = mv(settings);
      return new Space(code.field(), code.listSize() + 1);
    }

    List<List<Element>> vectors(Fields line, String name) {
      List<List<Element>> vectors = SubspaceModes.vectors(line, name, field);
      for (int i = 0; i < vectors.size(); i++) {
        Checks.length("vector " + (i + 1), vectors.get(i), width);
      }
      return vectors;
    }
  }
}
