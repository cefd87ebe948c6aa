package org.gabidulin.codes.internal.odd;

import java.nio.ByteBuffer;
import org.gabidulin.codes.internal.PackedWords;

/**
 * Encodes and decodes packed words one at a time, for one thread, and allocates nothing. It follows
 * the stages of {@code SyndromeDecoder} and {@code Recurrence}, under the same names.
 */
public final class OddCoder {
  private final OddPlan plan;
  private final Arithmetic arithmetic;
  private final int n;
  private final int k;
  private final int radius;
  private final int size;
  private final long[][] word;
  private final long[][] polynomial;
  private final long[][] row;
  private final long[][] pivot;

  /** At term j of the error's spectrum E, entry p is σ^p(E_(j−p)). */
  private final long[][] window;

  private final long[] zero;
  private final long[] one;
  private final long[] gamma;
  private final long[] delta;
  private final long[] spare;
  private int degree;

  /** Makes the working memory for a code. */
  public OddCoder(OddPlan plan) {
    this.plan = plan;
    arithmetic = plan.arithmetics.get();
    n = plan.code.n();
    k = plan.code.k();
    radius = plan.code.radius();
    size = plan.code.field().elementBytes();
    word = arithmetic.zeros(n);
    polynomial = arithmetic.zeros(k);
    row = arithmetic.zeros(radius + 1);
    pivot = arithmetic.zeros(radius + 1);
    window = arithmetic.zeros(radius + 1);
    zero = arithmetic.zero();
    one = arithmetic.from(plan.code.field().one());
    gamma = arithmetic.zero();
    delta = arithmetic.zero();
    spare = arithmetic.zero();
  }

  /** Encodes one item of a batch. */
  public void encode(ByteBuffer messages, ByteBuffer words, int item) {
    read(messages, item, polynomial);
    writeValues(plan.encoding, words, item);
  }

  /** Decodes one item of a batch, and returns its error's rank. */
  public byte decode(ByteBuffer words, ByteBuffer messages, int item) {
    read(words, item, word);
    boolean decoded = interpolate() && subtractError();
    if (decoded && plan.code.isSystematic()) {
      writeValues(plan.evaluation, messages, item);
    } else {
      for (int i = 0; i < k; i++) {
        int index = messages.position() + (item * k + i) * size;
        arithmetic.write(decoded ? polynomial[i] : zero, messages, index);
      }
    }
    return decoded ? (byte) degree : PackedWords.UNDECODABLE;
  }

  private void read(ByteBuffer batch, int item, long[][] into) {
    for (int i = 0; i < into.length; i++) {
      arithmetic.read(batch, batch.position() + (item * into.length + i) * size, into[i]);
    }
  }

  private void writeValues(long[][][] matrix, ByteBuffer batch, int item) {
    for (int j = 0; j < matrix.length; j++) {
      addKnownProducts(matrix[j]);
      arithmetic.takeSum(spare);
      arithmetic.write(spare, batch, batch.position() + (item * matrix.length + j) * size);
    }
  }

  /** Adds the polynomial's coefficients times constants, of which many are often zero. */
  private void addKnownProducts(long[][] constants) {
    for (int i = 0; i < constants.length; i++) {
      if (!arithmetic.isZero(constants[i])) {
        arithmetic.addProduct(constants[i], polynomial[i]);
      }
    }
  }

  /** Finds the syndromes' shortest recurrence, unless its degree passes the radius. */
  private boolean interpolate() {
    for (int p = 0; p <= radius; p++) {
      Arithmetic.copy(p == 0 ? one : zero, row[p]);
      Arithmetic.copy(p == 0 ? one : zero, pivot[p]);
      Arithmetic.copy(zero, window[p]);
    }
    Arithmetic.copy(one, gamma);
    degree = 0;
    for (int j = 0; j < n - k; j++) {
      shift(pivot, radius);
      arithmetic.sigma(gamma, gamma);
      shift(window, radius);
      arithmetic.addProducts(word, plan.spectrum[j], n);
      arithmetic.takeSum(window[0]);
      arithmetic.addProducts(row, window, degree + 1);
      arithmetic.takeSum(delta);
      if (!arithmetic.isZero(delta) && !step(j)) {
        return false;
      }
    }
    return true;
  }

  /** The Γ/Δ step: row ← Γ·row − Δ·pivot. When the degree rises, the old row becomes the pivot. */
  private boolean step(int j) {
    boolean raised = 2 * degree <= j;
    degree = raised ? j + 1 - degree : degree;
    if (degree > radius) {
      return false;
    }
    arithmetic.negate(delta, spare);
    for (int p = 0; p <= degree; p++) {
      arithmetic.addProduct(gamma, row[p]);
      arithmetic.addProduct(spare, pivot[p]);
      if (raised) {
        Arithmetic.copy(row[p], pivot[p]);
      }
      arithmetic.takeSum(row[p]);
    }
    if (raised) {
      Arithmetic.copy(delta, gamma);
    }
    return true;
  }

  /** f ← σ∘f, up to coefficient {@code top}. */
  private void shift(long[][] f, int top) {
    for (int p = top; p > 0; p--) {
      arithmetic.sigma(f[p - 1], f[p]);
    }
    Arithmetic.copy(zero, f[0]);
  }

  /**
   * Continues the error's spectrum and takes it from the word's. What is left of k terms gives the
   * polynomial, and the next {@code degree} terms must be its codeword's too.
   */
  private boolean subtractError() {
    if (degree > 0) {
      arithmetic.invert(row[0], spare);
      arithmetic.negate(spare, spare);
      for (int p = 1; p <= degree; p++) {
        arithmetic.multiply(spare, row[p], row[p]);
      }
    }
    for (int i = 0; i < k + degree; i++) {
      shift(window, degree);
      for (int p = 1; p <= degree; p++) {
        arithmetic.addProduct(row[p], window[p]);
      }
      arithmetic.takeSum(window[0]);
      long[] mismatch = i < k ? polynomial[i] : delta;
      arithmetic.addProducts(word, plan.spectrum[n - k + i], n);
      addKnownProducts(plan.carries[i]);
      arithmetic.takeSum(mismatch);
      arithmetic.negate(window[0], spare);
      arithmetic.add(mismatch, spare, mismatch);
      if (i >= k && !arithmetic.isZero(mismatch)) {
        return false;
      }
    }
    return true;
  }
}
