package org.gabidulin.codes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.subspace.Subspaces;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sampler ends with any generator. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WeakGeneratorsTest {
  static List<RandomGenerator> generators() {
    var counter = new AtomicLong();
    return List.of(
        new Random(1),
        () -> 0,
        () -> -1,
        () -> Long.MIN_VALUE,
        () -> 2 * counter.incrementAndGet());
  }

  @ParameterizedTest
  @MethodSource("generators")
  void anErrorHasTheRankThatWasAskedFor(RandomGenerator random) {
    for (FiniteField field :
        List.of(BinaryField.of(128), FiniteField.of(3, 6), FiniteField.of(4, 4))) {
      int m = field.degree();
      assertEquals(m / 2, Subfield.of(field).rank(RankErrors.random(field, m, m / 2, random)));
    }
    var code = CyclotomicCode.of(CyclotomicField.of(7), 6, 2);
    assertEquals(3, code.rank(code.damage(Collections.nCopies(6, code.field().zero()), 3, random)));
  }

  @ParameterizedTest
  @MethodSource("generators")
  void aSubspaceArrivesAtTheDistanceThatWasAskedFor(RandomGenerator random) {
    for (FiniteField field : List.of(BinaryField.of(64), FiniteField.of(3, 6))) {
      var code = KkCode.of(GabidulinCode.of(field, field.degree(), 2));
      var sent = code.encode(code.randomMessage(random));
      assertEquals(
          5, Subspaces.distance(field, sent, OperatorChannel.transmit(field, sent, 2, 3, random)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 251, 1_073_741_827, Integer.MAX_VALUE})
  void aSoundGeneratorGivesTheDigitsOfItsOwnBoundedDraws(int p) {
    FiniteField field = FiniteField.of(p, 1);
    var ours = List.of(new SplittableRandom(p), new Random(p));
    var theirs = List.of(new SplittableRandom(p), new Random(p));
    for (int i = 0; i < 400; i++) {
      assertEquals(theirs.get(i % 2).nextInt(p), field.random(ours.get(i % 2)).digit(0));
    }
  }
}
