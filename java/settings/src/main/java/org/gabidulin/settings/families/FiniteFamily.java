package org.gabidulin.settings.families;

import java.math.BigInteger;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.settings.values.Value;

/**
 * A family over a finite field, whose messages are lists of elements.
 *
 * @param <W> the type of a word's entries
 * @param <C> the type of its codes
 */
public abstract class FiniteFamily<W, C extends Code<Element, W> & Decoder<W, ?>>
    extends Family<Element, W, C> {
  static final Setting Q = Setting.of("q", "Q", "The field is GF(q^m). Default: 2.");
  static final Setting M = Setting.of("m", "M", "The field's degree over GF(q).");
  static final Setting N =
      Setting.of("n", "N", "The length. Default: the number of points, else m.");
  static final Setting K = Setting.of("k", "K", "The dimension.");
  static final Setting MODULUS =
      Setting.of(
          "modulus",
          "POLY",
          "Over the prime field, as 0x13 or 'x^4 + x + 1'. Default: Sage's, where we know it; elsewhere words need this flag.");
  static final Setting POINTS =
      Setting.of("points", "LIST", "The evaluation points. Default: 1, a, ..., a^(n-1).");

  /** The settings that {@link #gabidulin} reads. */
  public static final List<Setting> SETTINGS =
      List.of(
          Q,
          M,
          N,
          K,
          MODULUS,
          POINTS,
          Setting.of("s", "S", "sigma(x) = x^(q^s). Default: 1."),
          Setting.flag("systematic", "A message is its codeword's first k entries."));

  FiniteFamily(String name, String title, List<Setting> settings, Setting... more) {
    super(name, title, settings, more);
  }

  @Override
  public final List<Element> message(C code, Fields line) {
    return line.elements("message", (FiniteField) code.field());
  }

  /** Reads a list of vectors. A line of bare entries, with no semicolon, is a single one. */
  static List<List<Element>> vectors(Fields line, String name, FiniteField field) {
    List<Value> items = line.read(name, Value::items);
    boolean single = !items.isEmpty() && items.stream().allMatch(Value.Atom.class::isInstance);
    return single ? List.of(line.elements(name, field)) : line.rows(name, field);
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
    return settings.has("points")
        ? lengthOf(settings, settings.elements("points", field))
        : settings.integer("n", field.degree());
  }

  /** Returns the plain Gabidulin code. */
  public static GabidulinCode gabidulin(Fields settings) {
    FiniteField field = field(settings, settings.integer("m"));
    int n = length(settings, field);
    int k = settings.integer("k");
    GabidulinCode code =
        settings.has("points")
            ? GabidulinCode.of(field, settings.elements("points", field), k)
            : GabidulinCode.of(field, n, k);
    return code.withS(settings.integer("s", 1)).withSystematic(settings.flag("systematic"));
  }

  /** Returns the first facts of a code whose field has the degree m, or a multiple of it. */
  final Facts facts(FiniteField field, int m, List<Element> points) {
    return facts(name, field, m, points);
  }

  private static Facts facts(String name, FiniteField field, int m, List<Element> points) {
    return new Facts(field, points)
        .with("family", name)
        .with("q", q(field))
        .with("m", m)
        .with("modulus", modulus(field));
  }

  /** Returns the first facts of a code that is made of a Gabidulin code. */
  final Facts madeOf(GabidulinCode base) {
    return madeOf(name, base);
  }

  static Facts madeOf(String name, GabidulinCode base) {
    return facts(name, base.field(), base.field().degree(), base.points())
        .with("n", base.n())
        .with("k", base.k())
        .with("s", base.s())
        .with("points", base.points());
  }

  static Object q(FiniteField field) {
    return field.q().bitLength() < Integer.SIZE ? field.q().intValue() : field.q();
  }

  static String modulus(FiniteField field) {
    BigInteger modulus = field.modulus();
    return field.characteristic() == 2 ? "0x" + modulus.toString(16) : modulus.toString();
  }
}
