package org.gabidulin.codes.list;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * The walk for fields too large for tables. It computes, in all lanes at once, only the first
 * coefficient of the remainder of A by D. The rare row in which that is 0 is then divided plainly.
 *
 * <p>The division needs no inversion: D divides A exactly when it divides A∘D_0 − D∘A_0, whose
 * lowest coefficient is 0 and can be dropped. After k such steps the lowest is the remainder's.
 *
 * @param <P> the type of a plane
 */
final class LaneWalk<P> implements Walk {
  private final SkewRing<Element> ring;
  private final int k;
  private final int t;
  private final LaneField<P> field;

  /** Walks lane 0. Each lane's row is that one's plus the lane's offset. */
  private final PlainWalk first;

  private final List<List<SkewPolynomial<Element>>> offsets;
  private final List<List<P>> offsetsOfA;
  private final List<List<P>> offsetsOfD;
  private final List<List<P>> a;
  private final List<List<P>> d;

  /** Entry i is σ^i(D_0). */
  private final List<List<P>> leads;

  private final List<P> conjugate;
  private final List<P> zero;

  /** Opens a walk whose lanes take as many of the generators as they can. */
  static <P> Walk open(
      FiniteField field,
      int s,
      int k,
      int t,
      List<SkewPolynomial<Element>> start,
      List<List<SkewPolynomial<Element>>> generators,
      int maxLanes,
      IntFunction<Planes<P>> planes) {
    SkewRing<Element> ring = SkewRing.of(field, s);
    var offsets = new ArrayList<>(List.of(List.of(ring.zero(), ring.zero())));
    int p = field.characteristic();
    int kept = 0;
    for (; kept < generators.size() && offsets.size() * p <= maxLanes; kept++) {
      int filled = offsets.size();
      for (int lane = filled; lane < filled * p; lane++) {
        offsets.add(PlainWalk.sum(ring, offsets.get(lane - filled), generators.get(kept)));
      }
    }
    var first = new PlainWalk(ring, start, generators.subList(kept, generators.size()));
    var lanes = new LaneField<>(field, s, planes.apply(offsets.size()));
    return new LaneWalk<>(ring, k, t, lanes, first, offsets);
  }

  private LaneWalk(
      SkewRing<Element> ring,
      int k,
      int t,
      LaneField<P> field,
      PlainWalk first,
      List<List<SkewPolynomial<Element>>> offsets) {
    this.ring = ring;
    this.k = k;
    this.t = t;
    this.field = field;
    this.first = first;
    this.offsets = offsets;
    offsetsOfA = IntStream.rangeClosed(0, k).mapToObj(i -> spread(0, i)).toList();
    offsetsOfD = IntStream.rangeClosed(0, Math.min(t, k)).mapToObj(i -> spread(1, i)).toList();
    a = zeros(k + 1);
    d = zeros(offsetsOfD.size());
    leads = zeros(k + 1);
    conjugate = field.zero();
    zero = field.zero();
  }

  private List<List<P>> zeros(int count) {
    return Stream.generate(field::zero).limit(count).toList();
  }

  private List<P> spread(int polynomial, int i) {
    List<P> planes = field.zero();
    for (int lane = 0; lane < lanes(); lane++) {
      field.set(planes, lane, ring.coefficient(offsets.get(lane).get(polynomial), i));
    }
    return planes;
  }

  @Override
  public int lanes() {
    return offsets.size();
  }

  @Override
  public void add(int generator) {
    first.add(generator);
  }

  @Override
  public List<SkewPolynomial<Element>> quotients() {
    load(offsetsOfA, first.row().get(0), a);
    load(offsetsOfD, first.row().get(1), d);
    for (int i = 1; i <= k; i++) {
      field.sigma(i == 1 ? d.get(0) : leads.get(i - 1), leads.get(i));
    }
    scaleAhead();
    for (int low = 0; low < k; low++) {
      for (int i = 1; i <= Math.min(t, k - low); i++) {
        field.sigma(i == 1 ? a.get(low) : conjugate, conjugate);
        field.determinant(a.get(low + i), leads.get(i), d.get(i), conjugate, a.get(low + i));
      }
    }
    return field.zeros(a.get(k), lanes()).stream()
        .mapToObj(lane -> PlainWalk.sum(ring, first.row(), offsets.get(lane)))
        .flatMap(row -> PlainWalk.quotient(ring, row).stream())
        .toList();
  }

  private void load(List<List<P>> spread, SkewPolynomial<Element> shared, List<List<P>> into) {
    for (int i = 0; i < into.size(); i++) {
      field.offset(spread.get(i), ring.coefficient(shared, i), into.get(i));
    }
  }

  /** Until D reaches coefficient j, the steps only scale it: by σ^i(D_0), for t &lt; i ≤ j. */
  private void scaleAhead() {
    for (int j = t + 1; j <= k; j++) {
      if (j > t + 1) {
        field.determinant(leads.get(j), leads.get(j - 1), zero, zero, leads.get(j));
      }
      field.determinant(a.get(j), leads.get(j), zero, zero, a.get(j));
    }
  }
}
