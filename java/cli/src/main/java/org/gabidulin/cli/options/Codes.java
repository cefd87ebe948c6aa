package org.gabidulin.cli.options;

import java.math.BigInteger;
import java.util.Set;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** Makes the field and the code that flags or JSON fields name. */
public final class Codes {
  /** The settings that {@link #gabidulin} reads. */
  public static final Set<String> GABIDULIN =
      Set.of("q", "m", "modulus", "n", "k", "points", "s", "systematic");

  private Codes() {}

  /** Returns GF(q^m). */
  public static FiniteField field(Fields settings) {
    return field(settings, settings.integer("m"));
  }

  /** Returns the field of the given degree over GF(q), with the settings' modulus. */
  public static FiniteField field(Fields settings, int degree) {
    BigInteger q = settings.has("q") ? settings.bigInteger("q") : BigInteger.TWO;
    if (!settings.has("modulus")) {
      return FiniteField.of(q, degree);
    }
    int p = FiniteField.of(q, 1).characteristic();
    return FiniteField.of(q, degree, settings.polynomial("modulus", p));
  }

  /** Returns the length of a word: n, else the number of points, else m. */
  public static int length(Fields settings, FiniteField field) {
    if (!settings.has("points")) {
      return settings.integer("n", field.degree());
    }
    int points = settings.elements("points", field).size();
    if (settings.integer("n", points) != points) {
      throw new IllegalArgumentException(
          "n is %s, but there are %s points".formatted(settings.integer("n"), points));
    }
    return points;
  }

  /** Returns the plain Gabidulin code. */
  public static GabidulinCode gabidulin(Fields settings) {
    FiniteField field = field(settings);
    int n = length(settings, field);
    int k = settings.integer("k");
    GabidulinCode code =
        settings.has("points")
            ? GabidulinCode.of(field, settings.elements("points", field), k)
            : GabidulinCode.of(field, n, k);
    return code.withS(settings.integer("s", 1)).withSystematic(settings.flag("systematic"));
  }
}
