package org.gabidulin.cli.text.input;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Reads the elements of one word: integers, or polynomials in α under some one name. */
public final class Elements {
  /** Well above the longest word, and low enough to refuse a longer one before any arithmetic. */
  private static final int MOST_ENTRIES = 1024;

  private final FiniteField field;
  private final Map<String, Element> names = new HashMap<>();
  private String alpha;

  /** Takes the name of α, or an empty one to accept any that is usual. */
  Elements(FiniteField field, String generator) {
    this.field = field;
    this.alpha = generator;
  }

  /** Returns whether a name may stand for α unannounced. Those that look like 0 or 1 may not. */
  static boolean isUsualName(String name) {
    return (name.length() == 1 && Character.isLetter(name.charAt(0)) && !"lIoO".contains(name))
        || name.equals("alpha")
        || name.endsWith(".1");
  }

  /** In a word, a semicolon is a separator like any other. */
  static Value flat(Value list) {
    var entries = new ArrayList<Value>();
    for (Value item : list.items()) {
      if (item instanceof Value.Items row && !row.bracketed()) {
        entries.addAll(row.values());
      } else {
        entries.add(item);
      }
    }
    return Value.of(entries);
  }

  List<Element> list(Value value) {
    return checked(value).map("entry", this::one);
  }

  /** Reads a list of elements, of which some may be missing. */
  public List<Optional<Element>> listWithMissing(Value value) {
    return checked(value)
        .map(
            "entry",
            item -> item instanceof Value.Missing ? Optional.empty() : Optional.of(one(item)));
  }

  /**
   * A lone letter among larger integers is a slip, or hex without its 0x, far more often than α.
   */
  private Value checked(Value value) {
    Value list = flat(value);
    Limits.check(list.items().size(), MOST_ENTRIES, "entries in a word");
    int letter = -1;
    boolean integers = false;
    for (int i = 0; i < list.items().size(); i++) {
      String text = list.items().get(i) instanceof Value.Atom atom ? atom.text() : "";
      if (text.contains("^") || text.contains("+") || text.contains("*")) {
        return list;
      } else if (text.length() == 1 && isUsualName(text) && !text.equals(alpha)) {
        letter = letter < 0 ? i : letter;
      } else if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
        integers |= !isResidue(text);
      }
    }
    if (letter >= 0 && integers) {
      throw Errors.at("entry " + (letter + 1), unknown(list.items().get(letter).text()));
    }
    return list;
  }

  private boolean isResidue(String text) {
    return text.length() <= 10
        && text.chars().allMatch(Character::isDigit)
        && Long.parseLong(text) < field.characteristic();
  }

  Element one(Value value) {
    String text = TextParser.plainCharacters(value.text());
    Optional<BigInteger> literal = Integers.literal(text);
    if (literal.isPresent()) {
      return field.element(literal.get());
    }
    List<Terms.Term> terms = Terms.of(text);
    // Without a name, 1-1 or 2*1 is more likely a date or a slip than a sum.
    if (terms.stream().allMatch(term -> term.powers().isEmpty())) {
      throw new IllegalArgumentException(
          Errors.quote(text) + " is not an element: write an integer, as 29 or 0x1d, or a^4 + 1");
    }
    Element sum = field.zero();
    for (Terms.Term term : terms) {
      Element product = field.element(Terms.residue(term.coefficient(), field.characteristic()));
      for (Terms.Power power : term.powers()) {
        product = field.multiply(product, raised(power));
      }
      sum = field.add(sum, product);
    }
    return sum;
  }

  private Element raised(Terms.Power power) {
    Element base = names.computeIfAbsent(power.name(), this::meaning);
    if (field.isZero(base) && power.exponent().signum() < 0) {
      throw new IllegalArgumentException(power.name() + " is zero, and has no inverse");
    }
    return field.power(base, power.exponent());
  }

  private Element meaning(String name) {
    if (name.equals(alpha)) {
      return field.alpha();
    }
    Optional<Element> fixed = Generators.named(name, field);
    if (fixed.isPresent()) {
      return fixed.get();
    }
    if (!isUsualName(name)) {
      throw unknown(name);
    }
    if (!alpha.isEmpty()) {
      throw new IllegalArgumentException(
          "both %s and %s appear, but only one name can be the root of the modulus; hex needs its 0x"
              .formatted(Errors.quote(alpha), Errors.quote(name)));
    }
    if (name.endsWith(".1") && field.primeDegree() != field.degree()) {
      throw new IllegalArgumentException(
          ("Magma's %s could generate the field over GF(%s) or over GF(%s), or generate GF(%2$s);"
                  + " if it is the root of the modulus, give --generator '%1$s'")
              .formatted(name, field.q(), field.characteristic()));
    }
    alpha = name;
    return field.alpha();
  }

  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        Errors.quote(name)
            + " is not an element: hex needs its 0x, and a name for the modulus's root --generator");
  }
}
