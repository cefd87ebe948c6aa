package org.gabidulin.codes.twisted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyTask;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.family.WordOnRows;
import org.gabidulin.codes.internal.odd.FastRing;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.internal.reference.UniqueDecoding.Solution;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;

/**
 * A twisted Gabidulin code: the message f_0, …, f_(k−1) is sent as the values of a polynomial with
 * one more coefficient, f_k = η·f_0^(q^r). Its length, distance and radius are those of its base.
 * The decoder extends Randrianarisoa and Rosenthal, "A decoding algorithm for Twisted Gabidulin
 * codes", to every r. A code is immutable and safe to share.
 */
public final class TwistedCode
    implements Code<Element, Element>, Decoder<Element, DecodeResult<Element>> {
  private final GabidulinCode base;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final SkewRing<Element> ring;
  private final FastRing fast;
  private final Element eta;
  private final int twist;
  private final Quadratics quadratics;
  private final WordOnRows onRows;
  private final FamilyJob decoding;

  private TwistedCode(GabidulinCode base, Element eta, int twist) {
    this.base = base;
    this.field = base.field();
    this.model = Models.of(base);
    this.ring = model.ring();
    this.fast = new FastRing(field, base.s());
    this.eta = eta;
    this.twist = twist;
    this.quadratics = Quadratics.over(field);
    this.onRows = new WordOnRows(Models.plain(base));
    this.decoding = FamilyJob.twisted(FamilyTask.DECODE_TWISTED, Models.plain(base), eta, twist);
  }

  /**
   * Returns a Gabidulin code twisted by η and r.
   *
   * @param twist r; only its remainder modulo m matters
   * @throws IllegalArgumentException if the base is systematic or has k = n, or if η's norm over
   *     GF(q) is (−1)^(mk), as it is for every nonzero η when q = 2
   */
  public static TwistedCode of(GabidulinCode base, Element eta, int twist) {
    FiniteField field = base.field();
    if (base.isSystematic()) {
      throw new IllegalArgumentException("a twisted code cannot be systematic");
    }
    if (base.k() == base.n()) {
      throw new IllegalArgumentException("a twisted code needs k < n, but both are " + base.n());
    }
    if (!field.contains(eta)) {
      throw new IllegalArgumentException("eta, %s, is not an element of %s".formatted(eta, field));
    }
    boolean odd = field.degree() * base.k() % 2 == 1;
    if (field.norm(eta).equals(odd ? field.negate(field.one()) : field.one())) {
      throw new IllegalArgumentException(
          "eta = %s has the forbidden norm (-1)^(mk) = %s, so the distance may be below n - k + 1%s"
              .formatted(
                  eta,
                  field.norm(eta),
                  field.q().equals(BigInteger.TWO) ? "; for q = 2 only eta = 0 is allowed" : ""));
    }
    return new TwistedCode(base, eta, twist);
  }

  /** Returns the untwisted code, which gives the field, the points, k, s and the radius. */
  public GabidulinCode base() {
    return base;
  }

  @Override
  public FiniteField field() {
    return base.field();
  }

  @Override
  public int n() {
    return base.n();
  }

  @Override
  public int k() {
    return base.k();
  }

  @Override
  public List<Element> randomMessage(RandomGenerator random) {
    return base.randomMessage(random);
  }

  @Override
  public int radius() {
    return base.radius();
  }

  @Override
  public int rank(List<Element> word) {
    return base.rank(word);
  }

  @Override
  public List<Element> damage(List<Element> word, int rank, RandomGenerator random) {
    return base.damage(word, rank, random);
  }

  /** Returns η. */
  public Element eta() {
    return eta;
  }

  /** Returns r. */
  public int twist() {
    return twist;
  }

  /**
   * Returns the codeword of a message.
   *
   * @throws IllegalArgumentException unless the message is k elements of the field
   */
  @Override
  public List<Element> encode(List<Element> message) {
    Checks.elements("the message", message, base.k(), field);
    var coefficients = new ArrayList<>(message);
    coefficients.add(top(message.get(0)));
    return model.codeword(ring.polynomial(coefficients));
  }

  private Element top(Element bottom) {
    return field.multiply(eta, field.frobenius(bottom, twist));
  }

  /**
   * Finds the codeword within the radius of a word, if there is one.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  @Override
  public DecodeResult<Element> decode(List<Element> received) {
    Checks.elements("the word", received, base.n(), field);
    return onRows
        .run(decoding, List.of(received))
        .map(answer -> answer.result(message -> message))
        .orElseGet(() -> solve(fast.rows(List.of(0, base.k()), pairs(received)), fast::divide));
  }

  /** As {@link #decode(List)}, on the reference model, showing every Γ/Δ step to an observer. */
  public DecodeResult<Element> decode(List<Element> received, Consumer<Step<Element>> observer) {
    Checks.elements("the word", received, base.n(), field);
    return solve(
        Interpolation.rows(ring, List.of(0, base.k()), pairs(received), observer),
        row -> UniqueDecoding.divide(ring, row));
  }

  private List<List<Element>> pairs(List<Element> received) {
    return UniqueDecoding.pairs(base.points(), received);
  }

  private DecodeResult<Element> solve(
      List<Row<Element>> rows,
      Function<List<SkewPolynomial<Element>>, Optional<Solution<Element>>> divide) {
    for (List<SkewPolynomial<Element>> row : candidates(rows.get(0), rows.get(1))) {
      Optional<Solution<Element>> solution = divide.apply(row);
      if (solution.isPresent() && obeysTwist(solution.get().polynomial())) {
        return Models.result(model, solution);
      }
    }
    return new DecodeResult.Undecodable<>();
  }

  private boolean obeysTwist(SkewPolynomial<Element> f) {
    return ring.coefficient(f, base.k()).equals(top(ring.coefficient(f, 0)));
  }

  /** Returns the rows, at most two, of which one divides if a codeword is within the radius. */
  private List<List<SkewPolynomial<Element>>> candidates(Row<Element> b1, Row<Element> b2) {
    if (b1.degree() != b2.degree()) {
      return b2.degree() < b1.degree() ? List.of(b2.polynomials()) : List.of();
    }
    // The row is b2 + z·b1. With X = f_0 and φ(x) = x^(q^a), its top coefficient gives
    // z = u·φ(X) + v, and its bottom coefficient gives X = M(φ(X)).
    int t = base.radius();
    int m = field.degree();
    int a = Math.floorMod(twist + (long) base.s() * t, m);
    Element inverse = field.inverse(numerator(b1, b1.degree()));
    Element u = field.multiply(field.multiply(denominator(b2, t), ring.sigma(eta, t)), inverse);
    Element v = field.negate(field.multiply(numerator(b2, b2.degree()), inverse));
    var map =
        new FractionalMap(
            field,
            field.multiply(u, numerator(b1, 0)),
            field.add(numerator(b2, 0), field.multiply(v, numerator(b1, 0))),
            field.multiply(u, denominator(b1, 0)),
            field.add(denominator(b2, 0), field.multiply(v, denominator(b1, 0))));
    return map.norm(a).fixedPoints(quadratics).stream()
        .map(x -> combine(b2, field.add(field.multiply(u, field.frobenius(x, a)), v), b1))
        .toList();
  }

  private Element numerator(Row<Element> row, int i) {
    return field.negate(ring.coefficient(row.polynomials().get(0), i));
  }

  private Element denominator(Row<Element> row, int i) {
    return ring.coefficient(row.polynomials().get(1), i);
  }

  /** Returns b2 + z·b1. */
  private List<SkewPolynomial<Element>> combine(Row<Element> b2, Element z, Row<Element> b1) {
    return List.of(
        ring.add(b2.polynomials().get(0), ring.scale(z, b1.polynomials().get(0))),
        ring.add(b2.polynomials().get(1), ring.scale(z, b1.polynomials().get(1))));
  }

  @Override
  public String toString() {
    return "twisted (eta = %s, r = %s) %s".formatted(eta, twist, base);
  }
}
