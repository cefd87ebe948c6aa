package org.gabidulin.codes.batch;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.Shape;
import org.gabidulin.codes.internal.rank.BinaryChannel;
import org.gabidulin.codes.subspace.OperatorChannel;

/**
 * The {@link OperatorChannel} on a batch of codewords.
 *
 * @param word the shape of a codeword
 * @param points the first entries of its vectors
 */
record SubspaceChannel(Shape word, List<Element> points) {
  private int width() {
    return word.sizes().get(1);
  }

  /** Returns the vectors that arrive. The zero space arrives as one vector of zeros. */
  int length(int lost, int added) {
    Checks.dimensions("lost", lost, points.size());
    Checks.dimensions("added", added, (width() - 1) * word.field().degree());
    return Math.max(1, points.size() - lost + added);
  }

  /** The channel counts on the vectors' being independent, as they are if they begin so. */
  void check(ByteBuffer words, int count) {
    FiniteField field = word.field();
    int size = field.elementBytes();
    ByteBuffer expected = ByteBuffer.allocate(points.size() * size);
    PackedWords.pack(field, points, expected, 0);
    for (int i = 0; i < count * points.size(); i++) {
      int at = words.position() + i * width() * size;
      for (int b = 0; b < size; b++) {
        if (words.get(at + b) != expected.get(i % points.size() * size + b)) {
          throw new IllegalArgumentException(
              "word %s (counting from 0) is no codeword: its vectors must begin with the code's points"
                  .formatted(i / points.size()));
        }
      }
    }
  }

  void transmit(
      ByteBuffer words,
      int count,
      int lost,
      int added,
      RandomGenerator random,
      ByteBuffer received) {
    FiniteField field = word.field();
    Shape arriving = word.withLength(length(lost, added));
    if (field.q().equals(BigInteger.TWO) && lost < points.size() + added) {
      var channel = new BinaryChannel(field, points.size(), width(), lost, added, random);
      int from = words.position();
      int to = received.position();
      for (int i = 0; i < count; i++, from += word.bytes(), to += arriving.bytes()) {
        channel.transmit(words, from, received, to);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      arriving.put(
          OperatorChannel.transmit(field, word.get(words, i), lost, added, random), received, i);
    }
  }
}
