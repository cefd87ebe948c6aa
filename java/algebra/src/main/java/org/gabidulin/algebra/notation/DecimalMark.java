package org.gabidulin.algebra.notation;

import java.util.regex.Pattern;
import org.gabidulin.algebra.cyclotomic.Rational;

/** What stands before a number's decimal places. The other mark may then group its thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  /** Accountants write −4 as (4) or 4-. */
  private static final Pattern LEDGER_NEGATIVE =
      Pattern.compile("^(?:\\(([\\d.,'_]++)\\)|([\\d.,'_]++)-)$");

  private final char mark;
  private final char other;
  private final Pattern grouped;

  DecimalMark(char mark, char other) {
    this.mark = mark;
    this.other = other;
    // Groups of two are India's.
    this.grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:[%s'_]\\d{2,3})*+(?<=[%1$s'_]\\d{3})(?:[%s]\\d*+)?"
                .formatted(other, mark));
  }

  /** Returns whether a cell's points and commas make sense this way. */
  public boolean fits(String cell) {
    return cell.indexOf(other) < 0 || grouped.matcher(signed(cell)).matches();
  }

  private static String signed(String cell) {
    boolean marked = cell.endsWith(")") || cell.endsWith("-");
    return marked ? LEDGER_NEGATIVE.matcher(cell).replaceAll("-$1$2") : cell;
  }

  /** Reads a number, which may have grouped thousands. */
  public Rational parse(String written) {
    if (written.length() > 3 * Rational.MAX_DIGITS) {
      throw new IllegalArgumentException("past the limit of " + Rational.MAX_DIGITS + " digits");
    }
    String cell = signed(written);
    if (!fits(cell)) {
      // A cell that is no number with either mark is best refused as that.
      Rational.parse(cell.replace(other, '.'));
      throw new IllegalArgumentException(
          "%s has '%s' for its decimal mark, but the matrix has '%s'"
              .formatted(Refusals.quote(cell), other, mark));
    }
    String plain =
        grouped.matcher(cell).matches() ? cell.replaceAll("['_" + other + "]", "") : cell;
    return Rational.parse(plain.replace(mark, '.'));
  }
}
