package org.gabidulin.settings.values;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Refuses a JSON field that nearly has a setting's name. Ignoring it would give another code. */
public final class Spellings {
  /** Shorter names are one slip away from too many other words. */
  private static final int LONG_NAME = 6;

  private static final int MOST_REMEMBERED = 1024;

  private final List<String> names;
  private final Set<String> passed;

  /** Takes the right names. */
  public Spellings(Collection<String> names) {
    this.names = names.stream().sorted().toList();
    this.passed = new HashSet<>(names);
  }

  /** Accepts a right name, and one that is unlike all of them. */
  public void check(String given) {
    if (passed.contains(given)) {
      return;
    }
    String bare = given.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
    for (String name : names) {
      String right = name.toLowerCase(Locale.ROOT);
      if (bare.equals(right) || (name.length() >= LONG_NAME && isOneSlipApart(bare, right))) {
        throw new IllegalArgumentException(
            "the field %s must be spelled \"%s\"; if it means something else, rename it"
                .formatted(Errors.quote(given), name));
      }
    }
    if (passed.size() < MOST_REMEMBERED) {
      passed.add(given);
    }
  }

  /** A slip adds, drops or changes a letter, or swaps two neighbours. */
  private static boolean isOneSlipApart(String a, String b) {
    int from = 0;
    int i = a.length();
    int j = b.length();
    while (from < i && from < j && a.charAt(from) == b.charAt(from)) {
      from++;
    }
    while (i > from && j > from && a.charAt(i - 1) == b.charAt(j - 1)) {
      i--;
      j--;
    }
    return Math.max(i, j) <= from + 1
        || (i == j
            && i == from + 2
            && a.charAt(from) == b.charAt(from + 1)
            && b.charAt(from) == a.charAt(from + 1));
  }
}
