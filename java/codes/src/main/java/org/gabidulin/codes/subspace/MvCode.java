package org.gabidulin.codes.subspace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.family.MessageRoots;
import org.gabidulin.codes.internal.family.WordOnRows;
import org.gabidulin.codes.internal.odd.FastRing;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;

/**
 * A Mahdavifar–Vardy subspace code over GF(q^(ml)). A message is a polynomial u of degree below k
 * with coefficients in GF(q). Its codeword is the span of (α_i, u(α_i), u(u(α_i)), …), with L
 * images, for l points α_i. Decoding gives a list of at most L messages. A code is immutable and
 * safe to share.
 */
public final class MvCode
    implements Code<Element, List<Element>>, Decoder<List<Element>, List<List<Element>>> {
  /** The most dimensions, (L + 1)·m·l, that the space of all vectors may have. */
  private static final int MAX_DIMENSION = 1024;

  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final FastRing fast;
  private final int k;
  private final int listSize;
  private final Element gamma;
  private final List<Element> points;
  private final MessageRoots roots;
  private final WordOnRows onRows;

  private MvCode(FiniteField field, int l, int k, int listSize, Element gamma) {
    this.field = field;
    this.ring = SkewRing.of(field, 1);
    this.fast = new FastRing(field, 1);
    this.k = k;
    this.listSize = listSize;
    this.gamma = gamma;
    List<Element> conjugates = Basis.normal(field, gamma).elements();
    this.points = rootsOfUnity(l).stream().map(root -> point(root, conjugates, l)).toList();
    this.roots = new MessageRoots(field, gamma, k);
    this.onRows = new WordOnRows(new PlainCode(field, points, 1, 1, false));
  }

  /** As {@link #of(FiniteField, int, int, int, Element)}, with the γ of {@link Basis#normal}. */
  public static MvCode of(FiniteField field, int l, int k, int listSize) {
    return of(field, l, k, listSize, Basis.normal(field).elements().get(0));
  }

  /**
   * Returns a code.
   *
   * @param field GF(q^(ml)), whose degree is m·l
   * @param l the dimension of a codeword, which divides both q − 1 and the field's degree
   * @param k the length of a message, from 1 to m·l
   * @param listSize L, from 1 to 32, with (L + 1)·m·l at most 1,024
   * @param gamma an element whose conjugates are a basis
   * @throws IllegalArgumentException if an argument is not as described
   */
  public static MvCode of(FiniteField field, int l, int k, int listSize, Element gamma) {
    int degree = field.degree();
    BigInteger units = field.q().subtract(BigInteger.ONE);
    if (l < 1 || units.mod(BigInteger.valueOf(l)).signum() != 0) {
      throw new IllegalArgumentException("l must divide q - 1 = %s, but is %s".formatted(units, l));
    }
    if (degree % l != 0) {
      throw new IllegalArgumentException(
          "l must divide the field's degree %s, but is %s".formatted(degree, l));
    }
    if (k < 1 || k > degree) {
      throw new IllegalArgumentException(
          "k must be from 1 to m*l = %s, but is %s".formatted(degree, k));
    }
    int longest = Math.min(Subspaces.MAX_WIDTH, MAX_DIMENSION / degree) - 1;
    if (listSize < 1 || listSize > longest) {
      throw new IllegalArgumentException(
          "the list size must be from 1 to %s for m*l = %s, but is %s"
              .formatted(longest, degree, listSize));
    }
    return new MvCode(field, l, k, listSize, gamma);
  }

  /** Returns the l-th roots of unity in ascending order, whichever order they are drawn in. */
  private List<Element> rootsOfUnity(int l) {
    BigInteger cofactor = field.q().divide(BigInteger.valueOf(l));
    Subfield subfield = Subfield.of(field);
    var random = new SplittableRandom(0);
    var roots = new TreeSet<>(List.of(field.one()));
    while (roots.size() < l) {
      Element a = subfield.random(random);
      if (!field.isZero(a)) {
        roots.add(field.power(a, cofactor));
      }
    }
    return List.copyOf(roots);
  }

  /** Returns Σ root^j·γ^(q^(jm)). */
  private Element point(Element root, List<Element> conjugates, int l) {
    Element sum = field.zero();
    for (int j = l - 1; j >= 0; j--) {
      sum = field.add(field.multiply(root, sum), conjugates.get(j * (field.degree() / l)));
    }
    return sum;
  }

  /** Returns GF(q^(ml)). */
  @Override
  public FiniteField field() {
    return field;
  }

  /** Returns m, the field's degree divided by l. */
  public int m() {
    return field.degree() / l();
  }

  /** Returns l, the dimension of a codeword. */
  public int l() {
    return points.size();
  }

  /** Returns the length of a message. */
  @Override
  public int k() {
    return k;
  }

  /** Returns L, the most messages that decoding gives. */
  public int listSize() {
    return listSize;
  }

  /** Returns l, the vectors of a codeword. */
  @Override
  public int n() {
    return l();
  }

  /** Returns the most dimensions that may be added when none is lost, or −1 if none is certain. */
  @Override
  public int radius() {
    int added = -1;
    while (corrects(0, added + 1)) {
      added++;
    }
    return added;
  }

  @Override
  public List<Element> randomMessage(RandomGenerator random) {
    Subfield subfield = Subfield.of(field);
    return Stream.generate(() -> subfield.random(random)).limit(k).toList();
  }

  @Override
  public int rank(List<List<Element>> word) {
    Checks.vectors(field, word, listSize + 1);
    return Subspaces.dimension(field, word);
  }

  /** Adds {@code rank} dimensions, and loses none; {@link OperatorChannel} does both. */
  @Override
  public List<List<Element>> damage(List<List<Element>> word, int rank, RandomGenerator random) {
    Checks.vectors(field, word, listSize + 1);
    return OperatorChannel.transmit(field, word, 0, rank, random);
  }

  /**
   * Returns the rate, k/(l·(l + Lml)): the elements of GF(q) in a message, over those in l vectors
   * whose first entries take l each.
   */
  public double rate() {
    return k / (double) (l() * (l() + listSize * field.degree()));
  }

  /** Returns γ. */
  public Element gamma() {
    return gamma;
  }

  /** Returns α_1 to α_l. */
  public List<Element> points() {
    return points;
  }

  /**
   * Returns whether the list is sure to hold the message after ρ dimensions were lost and t added:
   * whether Lρ + t &lt; lL − L(L + 1)(k − 1)/(2m).
   */
  public boolean corrects(int lost, int added) {
    long slack = (long) listSize * (l() - (long) lost) - added;
    return 2L * m() * slack > (long) listSize * (listSize + 1) * (k - 1);
  }

  /**
   * Returns the l vectors [x, y_1, …, y_L] that span a message's codeword.
   *
   * @throws IllegalArgumentException unless the message is k elements of GF(q)
   */
  @Override
  public List<List<Element>> encode(List<Element> message) {
    Checks.elements("the message", message, k, field);
    Checks.inSubfield("the message", message, field);
    SkewPolynomial<Element> u = ring.polynomial(message);
    return points.stream()
        .map(point -> Stream.iterate(point, x -> ring.evaluate(u, x)).limit(listSize + 1L).toList())
        .toList();
  }

  /**
   * Returns at most L messages, in ascending order, for the span of any vectors. The message sent
   * is among them if the code {@link #corrects} the damage; the others may be far from the span.
   *
   * @throws IllegalArgumentException unless each vector is L + 1 elements of the field
   */
  @Override
  public List<List<Element>> decode(List<List<Element>> received) {
    List<List<Element>> basis = basis(received);
    FamilyJob job = FamilyJob.mvInterpolation(m(), l(), k, listSize, Math.max(1, basis.size()));
    return onRows
        .run(job, basis)
        .map(least -> roots.of(least.entries(), job.terms()))
        .orElseGet(() -> messages(fast.rows(weights(), conjugates(basis))));
  }

  /** As {@link #decode(List)}, showing every step of the interpolation to an observer. */
  public List<List<Element>> decode(
      List<List<Element>> received, Consumer<Step<Element>> observer) {
    return messages(Interpolation.rows(ring, weights(), conjugates(basis(received)), observer));
  }

  private List<List<Element>> basis(List<List<Element>> received) {
    Checks.vectors(field, received, listSize + 1);
    return Subspaces.basis(field, received);
  }

  private List<List<Element>> conjugates(List<List<Element>> basis) {
    var conjugates = new ArrayList<List<Element>>();
    for (List<Element> vector : basis) {
      for (int h = 0; h < m(); h++) {
        int times = h;
        conjugates.add(vector.stream().map(a -> field.frobenius(a, times)).toList());
      }
    }
    return conjugates;
  }

  private List<Integer> weights() {
    return IntStream.rangeClosed(0, listSize).mapToObj(j -> j * (k - 1)).toList();
  }

  private List<List<Element>> messages(List<Row<Element>> rows) {
    Row<Element> least = Collections.min(rows, Comparator.comparingInt(Row::degree));
    int terms = least.degree() + 1;
    return roots.of(
        least.polynomials().stream().flatMap(f -> ring.coefficients(f, terms).stream()).toList(),
        terms);
  }

  @Override
  public String toString() {
    return "MV (m = %s, l = %s, k = %s, L = %s) over %s".formatted(m(), l(), k, listSize, field);
  }
}
