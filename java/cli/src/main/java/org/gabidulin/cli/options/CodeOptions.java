package org.gabidulin.cli.options;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a code. They stay text until a family reads them. */
public final class CodeOptions {
  /** The fields that name a code, of any family. */
  public static final Set<String> NAMES =
      Set.of(
          "family q m n k modulus points s eta twist systematic generator l listSize gamma p w"
              .split(" "));

  @Option(
      names = "--code",
      paramLabel = "FILE",
      description = "The code's flags, as a JSON object. Flags override it.")
  private @Nullable String file;

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description = "gabidulin (default), kk, mv or cyclotomic.")
  private @Nullable String family;

  @Option(names = "--q", paramLabel = "Q", description = "The field is GF(q^m). Default: 2.")
  private @Nullable String q;

  @Option(names = "--m", paramLabel = "M", description = "The field's degree over GF(q).")
  private @Nullable String m;

  @Option(
      names = "--n",
      paramLabel = "N",
      description = "The length. Default: the number of points, else m.")
  private @Nullable String n;

  @Option(names = "--k", paramLabel = "K", description = "The dimension.")
  private @Nullable String k;

  @Option(
      names = "--modulus",
      paramLabel = "POLY",
      description = "Over the prime field, as 0x13 or 'x^4 + x + 1'. Default: Conway's.")
  private @Nullable String modulus;

  @Option(
      names = "--points",
      paramLabel = "LIST",
      description = "The evaluation points. Default: 1, a, ..., a^(n-1).")
  private @Nullable String points;

  @Option(names = "--s", paramLabel = "S", description = "sigma(x) = x^(q^s). Default: 1.")
  private @Nullable String s;

  @Option(names = "--systematic", description = "A message is its codeword's first k entries.")
  private boolean systematic;

  @Option(
      names = "--generator",
      paramLabel = "NAME",
      description = "What the input calls the modulus's root, if not a single letter.")
  private @Nullable String generator;

  @Option(names = "--eta", paramLabel = "ELEMENT", description = "A twisted code's eta.")
  private @Nullable String eta;

  @Option(names = "--twist", paramLabel = "R", description = "A twisted code's r. Default: 0.")
  private @Nullable String twist;

  @Option(names = "--l", paramLabel = "L", description = "mv: the dimension of a codeword.")
  private @Nullable String l;

  @Option(
      names = {"--list-size", "--listSize"},
      paramLabel = "L",
      description = "mv: the most messages in a list.")
  private @Nullable String listSize;

  @Option(names = "--gamma", paramLabel = "ELEMENT", description = "mv: a normal element.")
  private @Nullable String gamma;

  @Option(names = "--p", paramLabel = "P", description = "cyclotomic: the field is Q(zeta_p).")
  private @Nullable String p;

  @Option(names = "--w", paramLabel = "W", description = "cyclotomic: a primitive root modulo p.")
  private @Nullable String w;

  /** Returns the flags that were given, over the fields of the file. */
  public Fields fields(Session session) throws IOException {
    return (file == null ? Fields.NONE : read(session, file))
        .with("family", family)
        .with("q", q)
        .with("m", m)
        .with("n", n)
        .with("k", k)
        .with("modulus", modulus)
        .with("points", points)
        .with("s", s)
        .with("systematic", systematic ? true : null)
        .with("generator", generator)
        .with("eta", eta)
        .with("twist", twist)
        .with("l", l)
        .with("listSize", listSize)
        .with("gamma", gamma)
        .with("p", p)
        .with("w", w);
  }

  /** Returns the plain Gabidulin code that the flags name, and refuses any other family's. */
  public GabidulinCode plainCode(Session session) throws IOException {
    return plainCode(fields(session));
  }

  /** As {@link #plainCode(Session)}, from fields that have been read. */
  public static GabidulinCode plainCode(Fields fields) {
    Settings.refuseOthers(
        fields, Codes.GABIDULIN, "this command, which needs a plain Gabidulin code");
    return Codes.gabidulin(fields);
  }

  private static Fields read(Session session, String file) throws IOException {
    try (InputStream in = session.open(file)) {
      Fields object = Lines.object(in);
      object.values().keySet().forEach(CodeOptions::refuseMisspelling);
      return object.only(NAMES);
    } catch (IllegalArgumentException e) {
      throw Errors.at(file, e);
    }
  }

  /** Unknown fields are ignored, but a code with "Modulus" ignored would give wrong answers. */
  private static void refuseMisspelling(String given) {
    for (String name : NAMES) {
      if (name.length() > 1
          && !name.equals(given)
          && name.equalsIgnoreCase(given.replaceAll("[-_ ]", ""))) {
        throw new IllegalArgumentException(
            "the field %s must be spelled \"%s\"".formatted(Errors.quote(given), name));
      }
    }
  }
}
