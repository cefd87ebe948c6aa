package org.gabidulin.codes.syndrome;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.SyndromeKernel;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/**
 * Takes the syndromes of a code's words, and finds the errors that they stand for. A syndrome is
 * the word's product with the parity-check matrix whose last n − k columns are the identity. It is
 * immutable and safe to share.
 */
public final class Syndromes {
  private final FiniteField field;
  private final WordRanks metric;
  private final Code<Element, Element> code;
  private final Decoder<Element, DecodeResult<Element>> decoder;

  /** Null for an augmented code. */
  private final @Nullable PairCoder coder;

  /** Takes the code in systematic form. */
  private <C extends Code<Element, Element> & Decoder<Element, DecodeResult<Element>>> Syndromes(
      FiniteField field, C systematic, @Nullable PairCoder coder) {
    this.coder = coder;
    this.field = field;
    this.metric = new WordRanks(field);
    this.code = systematic;
    this.decoder = systematic;
  }

  /** Returns the syndromes of a plain code. */
  public static Syndromes of(GabidulinCode code) {
    return new Syndromes(code.field(), code.withSystematic(true), PairCoder.of(code));
  }

  /** Returns the syndromes of an augmented code. They end in the word's tail. */
  public static Syndromes of(AugmentedCode code) {
    return new Syndromes(code.field(), code.withSystematic(true), null);
  }

  /**
   * Returns the n − k entries of a word's syndrome, which are all zero exactly for a codeword.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  public List<Element> syndrome(List<Element> word) {
    Checks.elements("the word", word, code.n(), field);
    List<Element> codeword = code.encode(word.subList(0, code.k()));
    var syndrome = new Element[code.n() - code.k()];
    for (int i = 0; i < syndrome.length; i++) {
      syndrome[i] = field.subtract(word.get(code.k() + i), codeword.get(code.k() + i));
    }
    return List.of(syndrome);
  }

  /**
   * Returns the error that has a syndrome and that the code corrects, if there is one.
   *
   * @throws IllegalArgumentException unless the syndrome is n − k elements of the field
   */
  public Optional<RankError> decode(List<Element> syndrome) {
    Checks.elements("the syndrome", syndrome, code.n() - code.k(), field);
    SyndromeKernel kernel = coder == null || syndrome.isEmpty() ? null : coder.syndromes();
    if (kernel != null) {
      ByteBuffer error = ByteBuffer.allocate(code.n() * field.elementBytes());
      ByteBuffer rank = ByteBuffer.allocate(1);
      kernel.decode(PackedWords.packed(field, syndrome), error, rank, 0, 1);
      return rank.get(0) == PackedWords.UNDECODABLE
          ? Optional.empty()
          : withSupport(PackedWords.unpack(field, error, 0, code.n()));
    }
    var word = new ArrayList<>(Collections.nCopies(code.k(), field.zero()));
    word.addAll(syndrome);
    return error(word);
  }

  /**
   * Returns the error of a received word, if the word decodes.
   *
   * @throws IllegalArgumentException unless the word is n elements of the field
   */
  public Optional<RankError> error(List<Element> received) {
    if (decoder.decode(received) instanceof DecodeResult.Decoded<Element> decoded) {
      List<Element> codeword = code.encode(decoded.message());
      return withSupport(Matrices.subtract(field, received, codeword));
    }
    return Optional.empty();
  }

  private Optional<RankError> withSupport(List<Element> error) {
    return Optional.of(new RankError(error, metric.support(error)));
  }
}
