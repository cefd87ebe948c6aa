package org.gabidulin.codes.interpolation.syndrome;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding.Solution;

/**
 * Unique decoding in the stages of the C kernel. Term j of a word's spectrum is Σ_i r_i·σ^j(h_i),
 * for dual points h that make a codeword's first n − k terms zero. Its term n − k + i is then f_i
 * plus a combination of f's lower coefficients. The outcome is that of interpolating the entries.
 *
 * @param <E> the type of the field's elements
 */
public final class SyndromeDecoder<E> {
  private final ReferenceModel<E> code;
  private final SkewRing<E> ring;
  private final Field<E> field;
  private final int checks;
  private final List<E> dualPoints;

  /** Finds a code's dual points, by an elimination of order n³. */
  public SyndromeDecoder(ReferenceModel<E> code) {
    this.code = code;
    ring = code.ring();
    field = ring.field();
    int n = code.points().size();
    checks = n - code.k();
    List<List<E>> powers =
        IntStream.range(-checks, code.k()).mapToObj(d -> sigma(code.points(), d)).toList();
    List<E> dual = Matrices.kernel(field, powers.subList(1, n), n).get(0);
    E scale = field.inverse(Matrices.dot(field, powers.get(0), dual));
    dualPoints = dual.stream().map(h -> field.multiply(scale, h)).toList();
  }

  /** Returns term j of a word's spectrum. */
  public E term(List<E> word, int j) {
    return Matrices.dot(field, word, sigma(dualPoints, j));
  }

  /** Decodes up to the radius, showing the Γ/Δ step at each syndrome to an observer. */
  public Optional<Solution<E>> solve(List<E> word, Consumer<Recurrence.Step<E>> observer) {
    List<E> syndromes = IntStream.range(0, checks).mapToObj(j -> term(word, j)).toList();
    return Recurrence.interpolate(ring, syndromes, observer)
        .flatMap(found -> subtractError(word, found));
  }

  /**
   * What is left of k terms gives the message. If the next {@code degree} terms are its codeword's
   * too, the recurrence holds for n terms in a row, so it annihilates every entry of the error.
   */
  private Optional<Solution<E>> subtractError(List<E> word, Recurrence<E> recurrence) {
    List<E> error = recurrence.extend(word.size() + recurrence.degree());
    var polynomial = new ArrayList<E>();
    List<E> rest = word;
    for (int j = checks; j < error.size(); j++) {
      E mismatch = field.subtract(term(rest, j), error.get(j));
      if (j < word.size()) {
        polynomial.add(mismatch);
        List<E> part =
            sigma(code.points(), j - checks).stream()
                .map(g -> field.multiply(mismatch, g))
                .toList();
        rest = Matrices.subtract(field, rest, part);
      } else if (!field.isZero(mismatch)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Solution<>(ring.polynomial(polynomial), recurrence.degree()));
  }

  private List<E> sigma(List<E> entries, int times) {
    return entries.stream().map(a -> ring.sigma(a, times)).toList();
  }
}
