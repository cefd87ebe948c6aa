package org.gabidulin.codes.list;

import java.lang.ref.SoftReference;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Logarithms;
import org.jspecify.annotations.Nullable;

/**
 * Opens the fastest walk for a code. Its tables wait for the first level, which has at least as
 * many rows as they have entries.
 */
final class Walks {
  private final FiniteField field;
  private final SkewRing<Element> ring;
  private final int k;

  /** Up to 2 MiB, which an idle decoder gives back when the heap runs short. */
  private SoftReference<@Nullable Logarithms> cached = new SoftReference<>(null);

  Walks(GabidulinCode code) {
    this.field = code.field();
    this.ring = SkewRing.of(field, code.s());
    this.k = code.k();
  }

  Walk open(
      int t, List<SkewPolynomial<Element>> start, List<List<SkewPolynomial<Element>>> generators) {
    if (Logarithms.fit(field)) {
      return new TableWalk(logarithms(), ring, k, t, start, generators);
    }
    return field.characteristic() <= Planes.Floats.MAX_LANES
        ? inLanes(t, start, generators)
        : new PlainWalk(ring, start, generators);
  }

  Walk inLanes(
      int t, List<SkewPolynomial<Element>> start, List<List<SkewPolynomial<Element>>> generators) {
    int p = field.characteristic();
    int s = ring.s();
    return p == 2
        ? LaneWalk.open(field, s, k, t, start, generators, Planes.Bits.MAX_LANES, Planes.Bits::new)
        : LaneWalk.open(
            field,
            s,
            k,
            t,
            start,
            generators,
            Planes.Floats.MAX_LANES,
            lanes -> new Planes.Floats(p, lanes));
  }

  private synchronized Logarithms logarithms() {
    Logarithms logarithms = cached.get();
    if (logarithms == null) {
      logarithms = new Logarithms(field, ring.s());
      cached = new SoftReference<>(logarithms);
    }
    return logarithms;
  }
}
