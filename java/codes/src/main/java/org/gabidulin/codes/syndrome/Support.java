package org.gabidulin.codes.syndrome;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.rank.WordRanks;

/** The support of a word: the span of its entries over GF(q). */
public final class Support {
  private Support() {}

  /**
   * Returns a basis of a word's support, in ascending order. Its size is the word's rank. It
   * depends on the support alone, so two words have equal bases exactly when they have one support.
   *
   * @throws IllegalArgumentException if an entry is not of the field
   */
  public static List<Element> of(FiniteField field, List<Element> word) {
    Checks.elements("the word", word, word.size(), field);
    return new WordRanks(field).support(word);
  }
}
