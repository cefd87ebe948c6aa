package org.gabidulin.algebra.notation;

import java.text.Normalizer;

/** Text that has been through a word processor. */
public final class Typography {
  private static final int LONGEST_TYPED = 1 << 19;

  private Typography() {}

  /** Undoes what word processors do to spaces, quotes, minus signs and exponents. */
  public static String plain(String text) {
    int ascii = 0;
    while (ascii < text.length() && text.charAt(ascii) < 0x80) {
      ascii++;
    }
    // Nobody typed a very long text, and normalizing could make it many times longer.
    if (ascii == text.length() || text.length() > LONGEST_TYPED) {
      return text;
    }
    return Normalizer.normalize(text.replaceAll("[⁰¹²³⁴-⁹]+", "^$0"), Normalizer.Form.NFKC)
        .replaceAll("[\\u200b\\ufeff]", "")
        .replaceAll("[−–]", "-")
        .replaceAll("[“”]", "\"")
        .replaceAll("[‘’]", "'")
        .replaceAll("[·⋅×]", "*");
  }
}
