package org.gabidulin.codes.list;

import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.jspecify.annotations.Nullable;

/**
 * Visits each row of a level once, in a Gray code over GF(p): step i adds the generator whose index
 * is the number of times that p divides i.
 */
final class LevelScan {
  /** About this many rows lie between two reports, and between two looks at the thread's flag. */
  private static final int STRIDE = 4096;

  private final Walk walk;
  private final int p;
  private final int level;
  private final long rows;
  private final Consumer<SearchProgress> listener;
  private Iterator<SkewPolynomial<Element>> found = Collections.emptyIterator();
  private long steps;

  LevelScan(Levels levels, int level, Consumer<SearchProgress> listener) {
    this.walk = levels.walk(level);
    this.p = levels.characteristic();
    this.level = level;
    this.rows = levels.rows(level).longValueExact();
    this.listener = listener;
  }

  /** Returns the quotient of the next row that divides, or null at the end of the level. */
  @Nullable SkewPolynomial<Element> next() {
    while (!found.hasNext()) {
      if (tried() == rows) {
        report();
        return null;
      }
      if (steps % (STRIDE / walk.lanes()) == 0) {
        report();
      }
      if (steps > 0) {
        walk.add(valuation(steps));
      }
      found = walk.quotients().iterator();
      steps++;
    }
    return found.next();
  }

  private long tried() {
    return steps * walk.lanes();
  }

  private int valuation(long i) {
    int times = 0;
    for (long rest = i; rest % p == 0; rest /= p) {
      times++;
    }
    return times;
  }

  private void report() {
    listener.accept(new SearchProgress(level, tried(), rows));
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the search was interrupted at distance " + level);
    }
  }
}
