package org.gabidulin.cli.text.input;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Complex numbers in a matrix's file, as people and their programs write them. */
public final class ComplexCells {
  private static final String UNIT = "(?:im|[ijIJ])";
  private static final String AMOUNT = "[\\d.][\\d.,/]*+(?:[eE][-+]?\\d++)?+";
  private static final Pattern ANY_UNIT =
      Pattern.compile("(?<![\\p{L}_])" + UNIT + "(?![\\p{L}\\d_])");

  /** MATLAB's 1 + 2i, and Sage's 2*I + 1. */
  private static final Pattern SPACED_SIGN =
      Pattern.compile(
          "(?<=[\\d.]) ++([-+]) ++(?=(?:%s\\*?)?%s(?!\\p{L}))|(?<=(?<!\\p{L})I) ++([-+]) ++(?=[\\d.])"
              .formatted(AMOUNT, UNIT));

  /**
   * NumPy lines its real parts up, as in [1. +2.5j]. In MATLAB and in tables those are two cells.
   */
  private static final Pattern PADDING =
      Pattern.compile("(?<=[\\d.]) ++(?=[-+]\\d++\\.\\d*+(?:e[-+]\\d++)?j)");

  /** Python's (1+2j), which is no list. */
  private static final Pattern BRACKETED = Pattern.compile("(?<!\\w)\\(([-+\\d.e]++j)\\)");

  private static final Pattern LETTER_OF_A_NUMBER =
      Pattern.compile("(?<=[-+*\\d.])(?:[eE](?=[-+\\d])|" + UNIT + ")");
  private static final Pattern LONE_UNIT = Pattern.compile("(?<![\\w.*])([ijI])(?!\\w)");

  /** A sign that begins a term: not a cell's first, an exponent's or a denominator's. */
  private static final Pattern NEXT_TERM = Pattern.compile("(?<=[^eE/])(?=[-+])");

  private static final Pattern IMAGINARY =
      Pattern.compile("([-+]?)(?:(%s)\\*?)?%s(/\\d++)?".formatted(AMOUNT, UNIT));

  /** The text of a cell's real and imaginary parts. */
  public record Parts(String real, String imaginary) {}

  private ComplexCells() {}

  /** Returns a record in which each complex number is one word. */
  static String tightened(String record) {
    if (!ANY_UNIT.matcher(record).find()) {
      return record;
    }
    String text =
        SPACED_SIGN.matcher(BRACKETED.matcher(record).replaceAll("$1")).replaceAll("$1$2");
    return text.contains("[") && !text.contains(";") ? PADDING.matcher(text).replaceAll("") : text;
  }

  /** Returns whether a lone i is a number: else it may name a row, as a file's other words may. */
  static boolean hasOnlyNumbers(Stream<String> records) {
    return records
            .flatMapToInt(text -> LETTER_OF_A_NUMBER.matcher(text).replaceAll("").chars())
            .filter(Character::isLetter)
            .distinct()
            .limit(2)
            .count()
        == 1;
  }

  static String withAmounts(String record) {
    return LONE_UNIT.matcher(record).replaceAll("1$1");
  }

  /** Returns the parts of a cell, or nothing unless it has an imaginary one. */
  public static Optional<Parts> parts(String cell) {
    if (!ANY_UNIT.matcher(cell).find()) {
      return Optional.empty();
    }
    String[] terms = NEXT_TERM.split(cell, 3);
    for (int i = 0; terms.length < 3 && i < terms.length; i++) {
      Matcher term = IMAGINARY.matcher(terms[i]);
      String other = terms.length == 1 ? "0" : terms[1 - i];
      if (term.matches() && other.matches("[-+]?[\\d.][-+\\d.,/eE]*+")) {
        String amount = Objects.requireNonNullElse(term.group(2), "1");
        return Optional.of(
            new Parts(
                other, term.group(1) + amount + Objects.requireNonNullElse(term.group(3), "")));
      }
    }
    return Optional.empty();
  }
}
