package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;

/** The source for words of n entries over any field, in the field's own arithmetic. */
record FieldSource(FiniteField field, int n) implements Source {
  @Override
  public void fill(ByteBuffer elements, int count, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      field.pack(field.random(random), elements, i * field.elementBytes());
    }
  }

  @Override
  public void damage(ByteBuffer words, int count, int rank, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      int at = i * n * field.elementBytes();
      List<Element> word = PackedWords.unpack(field, words, at, n);
      List<Element> error = RankErrors.random(field, n, rank, random);
      PackedWords.pack(field, Matrices.add(field, word, error), words, at);
    }
  }
}
