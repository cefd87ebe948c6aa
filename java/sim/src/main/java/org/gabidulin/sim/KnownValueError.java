package org.gabidulin.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.gabidulin.RankErrors;

/** An error, and independent values that span a part of it. */
record KnownValueError(List<Element> word, List<Element> knownValues) {
  /** Returns uniform values, and an error that is uniform among those with a rank beside them. */
  static KnownValueError random(
      FiniteField field, int n, int known, int rank, SplittableRandom random) {
    Subfield subfield = Subfield.of(field);
    List<Element> values = RankErrors.random(field, known, known, random);
    List<Element> rest;
    do {
      rest = RankErrors.random(field, n, rank, random);
    } while (subfield.rank(Stream.concat(values.stream(), rest.stream()).toList()) < known + rank);
    var word = new ArrayList<Element>();
    for (Element entry : rest) {
      List<Element> scalars = Stream.generate(() -> subfield.random(random)).limit(known).toList();
      word.add(field.add(entry, Matrices.dot(field, scalars, values)));
    }
    return new KnownValueError(word, values);
  }
}
