package org.gabidulin.algebra.notation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Reads the elements of one word: integers, or polynomials in α under some one name. */
public final class ElementNotation {
  /** Well above the longest word, and low enough to refuse a longer one before any arithmetic. */
  private static final int MOST_ENTRIES = 1024;

  private static final Pattern LACKING = Pattern.compile("(?i)[-+]?(?:nan|#?n/?a|inf|infinity)");
  private static final Pattern GROUPED = Pattern.compile("\\d++,[\\d,.]++");

  private final FiniteField field;
  private final BigInteger statedOrder;
  private final String subfieldGenerator;
  private final Map<String, Element> names = new HashMap<>();
  private String alpha;
  private boolean inSubfield;

  /**
   * Takes the order of the field that the input was printed over, and the names of the generators.
   * Where that of α is empty, any usual one is accepted.
   */
  public ElementNotation(
      FiniteField field, BigInteger statedOrder, String generator, String subfieldGenerator) {
    this.field = field;
    this.statedOrder = statedOrder;
    this.alpha = generator;
    this.subfieldGenerator = subfieldGenerator;
    if (!generator.isEmpty() && generator.equals(subfieldGenerator)) {
      throw new IllegalArgumentException("--generator and --subfield-generator must differ");
    }
    if (statedOrder.mod(BigInteger.valueOf(field.characteristic())).signum() != 0) {
      checkStatedOrder();
    }
  }

  /** Only residues and Conway's roots mean the same in another field of this characteristic. */
  private void checkStatedOrder() {
    if (!statedOrder.equals(field.order())) {
      throw new IllegalArgumentException(
          "the input states a field of %s elements, but the code's is %s: check --q and --m"
              .formatted(statedOrder, field));
    }
  }

  /** Returns whether a name may stand for α unannounced. Those that look like 0 or 1 may not. */
  public static boolean isUsualName(String name) {
    return (name.length() == 1 && Character.isLetter(name.charAt(0)) && !"lIoO".contains(name))
        || name.equals("alpha")
        || name.endsWith(".1");
  }

  /** Reads an entry of a matrix, which must lie in GF(q). */
  public Element parseInSubfield(String text) {
    inSubfield = true;
    return parse(text);
  }

  /** Refuses an element that lies outside GF(q). */
  public void checkInSubfield(Element entry) {
    if (!field.frobenius(entry, 1).equals(entry)) {
      String hint = names.isEmpty() ? "" : "; a name for its generator needs --subfield-generator";
      throw new IllegalArgumentException(
          "%s is not in the subfield GF(%s)%s".formatted(entry, field.q(), hint));
    }
  }

  /** Reads the k coefficients of a skew polynomial such as {@code (a + 1)*x^2 + a}. */
  public List<Element> coefficients(String polynomial, int k) {
    Refusals.checkLimit(k, MOST_ENTRIES, "entries in a word");
    var coefficients = new ArrayList<>(Collections.nCopies(k, field.zero()));
    if (alpha.equals("x")) {
      throw new IllegalArgumentException("x cannot be both the generator and the variable");
    }
    if (Integers.literal(polynomial).isPresent()) {
      coefficients.set(0, parse(polynomial));
      return coefficients;
    }
    for (Terms.Term term : terms(Terms.multipliedOut(polynomial))) {
      List<Terms.Power> powers = term.powers();
      // The ring is not commutative, so x counts only as the last factor.
      boolean constant = powers.isEmpty() || !powers.get(powers.size() - 1).name().equals("x");
      BigInteger degree = constant ? BigInteger.ZERO : powers.remove(powers.size() - 1).exponent();
      if (degree.signum() < 0
          || degree.compareTo(BigInteger.valueOf(k)) >= 0
          || powers.stream().anyMatch(power -> power.name().equals("x"))) {
        throw new IllegalArgumentException(
            "a skew polynomial needs a degree below k = " + k + ", and x last in each term");
      }
      int i = degree.intValue();
      coefficients.set(i, field.add(coefficients.get(i), product(term)));
    }
    return coefficients;
  }

  /**
   * Checks a word's entries as a whole. A lone letter among larger integers is a slip, or hex
   * without its 0x, far more often than α.
   */
  public void checkWord(List<String> entries) {
    Refusals.checkLimit(entries.size(), MOST_ENTRIES, "entries in a word");
    int letter = -1;
    boolean integers = false;
    for (int i = 0; i < entries.size(); i++) {
      String text = entries.get(i);
      if (text.contains("^") || text.contains("+") || text.contains("*")) {
        return;
      } else if (isLoneLetter(text)) {
        letter = letter < 0 ? i : letter;
      } else if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
        integers |= !isResidue(text);
      }
    }
    if (letter >= 0 && integers) {
      throw new IllegalArgumentException(
          "entry " + (letter + 1) + ": " + unknown(entries.get(letter)));
    }
  }

  /** In odd characteristic, the letter may have a coefficient before it. */
  private boolean isLoneLetter(String text) {
    int digits = 0;
    while (field.characteristic() > 2
        && digits < text.length()
        && Character.isDigit(text.charAt(digits))) {
      digits++;
    }
    String name = text.substring(digits);
    return name.length() == 1
        && isUsualName(name)
        && !name.equals(alpha)
        && !name.equals(subfieldGenerator);
  }

  private boolean isResidue(String text) {
    return text.length() <= 10
        && text.chars().allMatch(Character::isDigit)
        && Long.parseLong(text) < field.characteristic();
  }

  /** Reads an element. The first usual name that is met stands for α from then on. */
  public Element parse(String written) {
    String text = Typography.plain(written);
    Optional<BigInteger> literal = Integers.literal(text);
    if (literal.isPresent()) {
      if (literal.get().compareTo(BigInteger.valueOf(field.characteristic())) >= 0) {
        checkStatedOrder();
      }
      return field.element(literal.get());
    }
    if (LACKING.matcher(text).matches()) {
      throw new IllegalArgumentException(
          Refusals.quote(text)
              + " stands for a number that is lacking; a missing position is written ?");
    } else if (GROUPED.matcher(text).matches()) {
      throw new IllegalArgumentException(
          Refusals.quote(text)
              + " has a comma: write it with no thousands separator and no decimals");
    }
    return terms(text).stream().map(this::product).reduce(field.zero(), field::add);
  }

  /** In characteristic 2 no system prints a coefficient, and 1a is hex without its 0x. */
  private List<Terms.Term> terms(String text) {
    List<Terms.Term> terms = Terms.of(field.characteristic() == 2 ? text : Terms.starred(text));
    // Without a name, 1-1 or 2*1 is more likely a date or a slip than a sum.
    if (terms.stream().allMatch(term -> term.powers().isEmpty())) {
      throw new IllegalArgumentException(
          Refusals.quote(text) + " is not an element: write an integer, as 29 or 0x1d, or a^4 + 1");
    }
    return terms;
  }

  private Element product(Terms.Term term) {
    Element scalar = field.element(Terms.residue(term.coefficient(), field.characteristic()));
    return term.powers().stream().map(this::raised).reduce(scalar, field::multiply);
  }

  private Element raised(Terms.Power power) {
    Element base = names.computeIfAbsent(power.name(), this::meaning);
    if (field.isZero(base) && power.exponent().signum() < 0) {
      throw new IllegalArgumentException(power.name() + " is zero, and has no inverse");
    }
    return field.power(base, power.exponent());
  }

  private Element meaning(String name) {
    if (name.equals(subfieldGenerator)) {
      return Generators.norm(field, field.q());
    }
    Optional<Element> fixed =
        name.equals(alpha) ? Optional.empty() : Generators.named(name, field, inSubfield);
    if (fixed.isPresent()) {
      return fixed.get();
    }
    checkStatedOrder();
    if (name.equals(alpha)) {
      return field.alpha();
    }
    if (!isUsualName(name)) {
      throw new IllegalArgumentException(unknown(name));
    }
    if (!alpha.isEmpty()) {
      throw new IllegalArgumentException(
          "both %s and %s appear, but only one name can be the root of the modulus; hex needs its 0x"
              .formatted(Refusals.quote(alpha), Refusals.quote(name)));
    }
    if (name.endsWith(".1") && field.primeDegree() != field.degree()) {
      throw new IllegalArgumentException(
          ("Magma's %s could generate the field over GF(%s) or over GF(%s), or generate GF(%2$s);"
                  + " if it is the root of the modulus, give --generator '%1$s',"
                  + " and if it generates GF(%2$s), --subfield-generator")
              .formatted(name, field.q(), field.characteristic()));
    }
    alpha = name;
    return field.alpha();
  }

  private static String unknown(String name) {
    if (!name.matches("\\p{XDigit}++|.")) {
      return Refusals.quote(name)
          + " is not an element; if it names the modulus's root, give --generator";
    }
    return Refusals.quote(name)
        + " is not an element: hex needs its 0x, and a name for the modulus's root --generator";
  }
}
