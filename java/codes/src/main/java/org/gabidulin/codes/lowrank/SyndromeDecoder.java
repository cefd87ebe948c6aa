package org.gabidulin.codes.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gabidulin.algebra.modular.Automorphisms;
import org.gabidulin.algebra.modular.Residue;
import org.gabidulin.algebra.modular.ResidueField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds a word e of rank at most t from S_j = Σ_i e_i·θ^j(ζ^i), j < 2t, modulo one prime. The
 * annihilator Λ of e's entries is the shortest recurrence Σ_u Λ_u·θ^u(S_(j−u)) = 0. It gives the
 * other syndromes, and all m of them are a Fourier transform of e.
 */
final class SyndromeDecoder {
  private final ResidueField field;
  private final SkewRing<Residue> ring;
  private final Automorphisms automorphisms;
  private final int m;

  SyndromeDecoder(ResidueField field, Automorphisms automorphisms) {
    this.field = field;
    this.ring = SkewRing.of(field, 1);
    this.automorphisms = automorphisms;
    this.m = field.degree();
  }

  /** Returns the columns of the matrix of that shape with these syndromes, if there is one. */
  Optional<List<Residue>> decode(List<Residue> syndromes, int rows, int columns) {
    return recurrence(syndromes)
        .flatMap(recurrence -> extend(syndromes, recurrence))
        .map(this::inverseTransform)
        .filter(word -> fits(word, rows, columns))
        .map(word -> word.subList(0, columns));
  }

  /**
   * The Γ/Δ step in the form of Berlekamp and Massey, where a discrepancy comes from syndromes
   * rather than from a point. The pivot is kept scaled so that its discrepancy is 1.
   *
   * @return Λ_0 = 1 to Λ_length, unless the length is above t
   */
  private Optional<List<Residue>> recurrence(List<Residue> syndromes) {
    SkewPolynomial<Residue> theta = ring.polynomial(List.of(field.zero(), field.one()));
    SkewPolynomial<Residue> row = ring.one();
    SkewPolynomial<Residue> pivot = ring.one();
    int length = 0;
    for (int j = 0; j < syndromes.size(); j++) {
      pivot = ring.compose(theta, pivot);
      Residue discrepancy = field.add(syndromes.get(j), feedback(row.coefficients(), syndromes, j));
      if (!field.isZero(discrepancy)) {
        SkewPolynomial<Residue> next = ring.subtract(row, ring.scale(discrepancy, pivot));
        if (2 * length <= j) {
          pivot = ring.scale(field.inverse(discrepancy), row);
          length = j + 1 - length;
        }
        row = next;
      }
    }
    return 2 * length <= syndromes.size()
        ? Optional.of(ring.coefficients(row, length + 1))
        : Optional.empty();
  }

  /** Returns the terms of the recurrence at j that come from earlier syndromes. */
  private Residue feedback(List<Residue> recurrence, List<Residue> syndromes, int j) {
    Residue sum = field.zero();
    for (int u = 1; u < recurrence.size(); u++) {
      sum = field.add(sum, field.multiply(recurrence.get(u), ring.sigma(syndromes.get(j - u), u)));
    }
    return sum;
  }

  /** Syndromes have period m. If these do, Λ is zero on their word, whose rank is thus low. */
  private Optional<List<Residue>> extend(List<Residue> known, List<Residue> recurrence) {
    int length = recurrence.size() - 1;
    var all = new ArrayList<>(known);
    while (all.size() < m + length) {
      all.add(field.negate(feedback(recurrence, all, all.size())));
    }
    return all.subList(m, m + length).equals(all.subList(0, length))
        ? Optional.of(all.subList(0, m))
        : Optional.empty();
  }

  /** The sum T_i = Σ_j S_j·θ^j(ζ^−i) is p·e_i − Σ e, and there is no entry e_m. */
  private List<Residue> inverseTransform(List<Residue> syndromes) {
    List<Residue> sums =
        IntStream.rangeClosed(0, m)
            .mapToObj(i -> field.rotatedSum(syndromes, j -> -i * automorphisms.exponent(j)))
            .toList();
    return sums.stream()
        .limit(m)
        .map(sum -> field.divide(field.subtract(sum, sums.get(m)), m + 1))
        .toList();
  }

  private boolean fits(List<Residue> word, int rows, int columns) {
    for (int i = 0; i < m; i++) {
      for (int r = i < columns ? rows : 0; r < m; r++) {
        if (word.get(i).coefficient(r) != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
