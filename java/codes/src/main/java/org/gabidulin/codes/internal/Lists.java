package org.gabidulin.codes.internal;

import java.util.List;
import java.util.function.IntFunction;

/** Makes the short lists of interleaved words, for which a stream costs more than the entries. */
public final class Lists {
  private Lists() {}

  /** Returns an unmodifiable list, whose entries are made in order. */
  @SuppressWarnings("unchecked")
  public static <T> List<T> of(int length, IntFunction<T> entry) {
    var entries = new Object[length];
    for (int i = 0; i < length; i++) {
      entries[i] = entry.apply(i);
    }
    return (List<T>) List.of(entries);
  }

  /** Returns a list's entries in pieces of a size that divides its own. */
  public static <T> List<List<T>> cut(List<T> entries, int size) {
    return of(entries.size() / size, i -> entries.subList(i * size, (i + 1) * size));
  }
}
