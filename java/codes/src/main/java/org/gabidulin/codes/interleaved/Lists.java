package org.gabidulin.codes.interleaved;

import java.util.List;
import java.util.function.IntFunction;

/** Makes the short lists of interleaved words, for which a stream costs more than the entries. */
final class Lists {
  private Lists() {}

  /** Returns an unmodifiable list, whose entries are made in order. */
  @SuppressWarnings("unchecked")
  static <T> List<T> of(int length, IntFunction<T> entry) {
    var entries = new Object[length];
    for (int i = 0; i < length; i++) {
      entries[i] = entry.apply(i);
    }
    return (List<T>) List.of(entries);
  }
}
