package org.gabidulin.codes.internal.rank;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;

/**
 * Random errors Σ a_j·b_j of which a part is told: first the terms whose location is known, then
 * the unknown ones, then those whose value is known. A location is drawn as an element, and its
 * entries are the first n coordinates of that in the basis 1, α, α², … over GF(q). A word of n ≤ m
 * entries must have room for these numbers.
 */
public record ToldErrors(
    FiniteField field, int n, int rank, int missing, int knownValues, int knownLocations) {
  /**
   * Packed words, and room for what is received and told of each, from the buffers' positions.
   *
   * @param maskBytes the bytes that mark one word's missing positions; zero if nobody asks for them
   */
  public record Batch(
      ByteBuffer words,
      ByteBuffer received,
      ByteBuffer masks,
      int maskBytes,
      ByteBuffer values,
      ByteBuffer locations) {}

  int terms() {
    return knownLocations + rank + knownValues;
  }

  /** Adds an error to each of so many words, and makes their lost entries zero. */
  public void add(Batch batch, int count, RandomGenerator random) {
    if (!field.q().equals(BigInteger.TWO)) {
      addOnModel(batch, count, random);
      return;
    }
    var errors = new BinaryToldErrors(this);
    for (int i = 0; i < count; i++) {
      errors.add(batch, i, random);
    }
  }

  /** The same, on the field's elements. */
  public void addOnModel(Batch batch, int count, RandomGenerator random) {
    var errors = new ModelToldErrors(this);
    for (int i = 0; i < count; i++) {
      errors.add(batch, i, random);
    }
  }
}
