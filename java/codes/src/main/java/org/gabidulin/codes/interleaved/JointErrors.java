package org.gabidulin.codes.interleaved;

import java.math.BigInteger;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.codes.internal.Draws;
import org.gabidulin.codes.internal.Lists;

/**
 * The errors of u interleaved words, as one matrix over GF(q). A column is the u entries at one
 * position if they share locations, and a single entry if they share values. Every matrix of a rank
 * is the product of equally many values and locations, so those products that have it are uniform.
 */
sealed interface JointErrors {
  static JointErrors of(FiniteField field, int n, int order, Shared shared) {
    var shape = new Shape(order, shared == Shared.LOCATIONS);
    return field.q().equals(BigInteger.TWO) && shape.height() * field.degree() < Long.SIZE
        ? new InLongs(field, n, shape)
        : new InElements(field, Subfield.of(field), n, shape);
  }

  /** Returns the joint rank of u words of any one length. */
  int rank(List<List<Element>> words);

  /** Returns u words of n entries, uniform among those of exactly a joint rank. */
  List<List<Element>> random(int rank, RandomGenerator random);

  /** Where the entries of the words stand in the matrix. */
  record Shape(int order, boolean stacked) {
    /** Returns the entries in a column. */
    int height() {
      return stacked ? order : 1;
    }

    int columns(int n) {
      return stacked ? n : order * n;
    }

    /** Returns the column of entry i of word j. */
    int column(int j, int i) {
      return stacked ? i : i * order + j;
    }

    /** Returns the place of word j's entry in its column. */
    int place(int j) {
      return stacked ? j : 0;
    }

    Element entry(List<List<Element>> words, int column, int place) {
      return stacked ? words.get(place).get(column) : words.get(column % order).get(column / order);
    }
  }

  /** For any field: a column is a list of elements. */
  record InElements(FiniteField field, Subfield subfield, int n, Shape shape)
      implements JointErrors {
    @Override
    public int rank(List<List<Element>> words) {
      var span = new Span(field, subfield.basis());
      IntStream.range(0, shape.columns(words.get(0).size()))
          .forEach(
              column ->
                  span.add(Lists.of(shape.height(), place -> shape.entry(words, column, place))));
      return span.basis().size();
    }

    @Override
    public List<List<Element>> random(int rank, RandomGenerator random) {
      return new Draws(random).until(source -> product(rank, source), drawn -> rank(drawn) == rank);
    }

    private List<List<Element>> product(int rank, RandomGenerator random) {
      var values = Lists.of(shape.height(), place -> Lists.of(rank, l -> field.random(random)));
      var locations =
          Lists.of(shape.columns(n), column -> Lists.of(rank, l -> subfield.random(random)));
      return Lists.of(
          shape.order,
          j ->
              Lists.of(
                  n,
                  i ->
                      Matrices.dot(
                          field, locations.get(shape.column(j, i)), values.get(shape.place(j)))));
    }
  }

  /** For q = 2 and fewer than 64 rows: a column is a long, with place p from bit p·m on. */
  record InLongs(FiniteField field, int n, Shape shape) implements JointErrors {
    @Override
    public int rank(List<List<Element>> words) {
      int m = field.degree();
      long[] columns = new long[shape.columns(words.get(0).size())];
      for (int column = 0; column < columns.length; column++) {
        for (int place = 0; place < shape.height(); place++) {
          Element entry = shape.entry(words, column, place);
          for (int bit = 0; bit < m; bit++) {
            columns[column] |= (long) entry.digit(bit) << (place * m + bit);
          }
        }
      }
      return eliminate(columns);
    }

    /** Returns the rank, and spoils the columns. */
    private static int eliminate(long[] columns) {
      int rank = 0;
      for (int i = 0; i < columns.length; i++) {
        if (columns[i] != 0) {
          rank++;
          int pivot = Long.numberOfTrailingZeros(columns[i]);
          for (int later = i + 1; later < columns.length; later++) {
            columns[later] ^= columns[i] & -((columns[later] >>> pivot) & 1);
          }
        }
      }
      return rank;
    }

    @Override
    public List<List<Element>> random(int rank, RandomGenerator random) {
      long[] columns =
          new Draws(random)
              .until(source -> product(rank, source), drawn -> eliminate(drawn.clone()) == rank);
      int m = field.degree();
      long mask = (1L << m) - 1;
      return Lists.of(
          shape.order,
          j ->
              Lists.of(
                  n,
                  i ->
                      field.element(
                          (columns[shape.column(j, i)] >>> (shape.place(j) * m)) & mask)));
    }

    private long[] product(int rank, RandomGenerator random) {
      long[] columns = new long[shape.columns(n)];
      for (int l = 0; l < rank; l++) {
        long value = random.nextLong() >>> (Long.SIZE - shape.height() * field.degree());
        long location = 0;
        for (int i = 0; i < columns.length; i++) {
          location = i % Long.SIZE == 0 ? random.nextLong() : location >>> 1;
          columns[i] ^= value & -(location & 1);
        }
      }
      return columns;
    }
  }
}
