package org.gabidulin.cli.commands.words;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Covers a matrix's missing cells with the fewest rows and columns, each of which is an erasure.
 */
final class MissingCells {
  private static final int NONE = -1;

  private final List<? extends List<? extends Optional<?>>> rows;

  /** The column that is matched with each row. */
  private final int[] partner;

  private MissingCells(List<? extends List<? extends Optional<?>>> rows) {
    this.rows = rows;
    partner = new int[rows.size()];
    Arrays.fill(partner, NONE);
  }

  /**
   * Returns the rows of such a cover. By König's theorem, they are those that an alternating path
   * reaches from a column that a largest matching leaves out.
   */
  static Set<Integer> rowsToErase(List<? extends List<? extends Optional<?>>> rows) {
    var cells = new MissingCells(rows);
    var cover = new TreeSet<Integer>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      var reached = new TreeSet<>(cover);
      if (!cells.match(column, reached)) {
        cover = reached;
      }
    }
    return cover;
  }

  private boolean match(int column, Set<Integer> reached) {
    for (int row = 0; row < rows.size(); row++) {
      if (rows.get(row).get(column).isEmpty()
          && reached.add(row)
          && (partner[row] == NONE || match(partner[row], reached))) {
        partner[row] = column;
        return true;
      }
    }
    return false;
  }
}
