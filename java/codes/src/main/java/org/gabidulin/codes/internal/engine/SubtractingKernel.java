package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.internal.PackedWords;

/** Finds a syndrome's error on any engine: a word that has the syndrome, less its codeword. */
record SubtractingKernel(Kernel kernel, FiniteField field, int n, int k) implements SyndromeKernel {
  private static final int PIECE = 512;

  @Override
  public void decode(
      ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks, int first, int count) {
    for (int rest = count; rest > 0; rest -= PIECE) {
      decodePiece(syndromes, errors, ranks, first + count - rest, Math.min(rest, PIECE));
    }
  }

  private void decodePiece(
      ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks, int first, int count) {
    int zeros = k * field.elementBytes();
    int rest = (n - k) * field.elementBytes();
    ByteBuffer words = ByteBuffer.allocate(count * (zeros + rest));
    for (int i = 0; i < count; i++) {
      words.put(
          i * (zeros + rest) + zeros, syndromes, syndromes.position() + (first + i) * rest, rest);
    }
    ByteBuffer messages = ByteBuffer.allocate(count * zeros);
    ByteBuffer codewords = ByteBuffer.allocate(words.capacity());
    ByteBuffer found = ranks.slice(ranks.position() + first, count);
    kernel.decode(words, messages, found, 0, count);
    kernel.encode(messages, codewords, 0, count);
    for (int i = 0; i < count; i++) {
      List<Element> codeword = PackedWords.item(field, codewords, i, n);
      List<Element> word =
          found.get(i) == PackedWords.UNDECODABLE ? codeword : PackedWords.item(field, words, i, n);
      PackedWords.putItem(field, Matrices.subtract(field, word, codeword), errors, first + i);
    }
  }
}
