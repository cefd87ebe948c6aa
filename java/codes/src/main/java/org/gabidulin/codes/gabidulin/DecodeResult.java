package org.gabidulin.codes.gabidulin;

import java.util.List;

/**
 * What decoding found: the one codeword within the radius, or that there is none.
 *
 * @param <E> the type of the field's elements
 */
public sealed interface DecodeResult<E> {
  /**
   * A codeword lies within the radius. It is the one that was sent unless the error's rank was
   * beyond the radius.
   *
   * @param <E> the type of the field's elements
   * @param message that codeword's message
   * @param errorRank the rank of its difference from the received word
   */
  record Decoded<E>(List<E> message, int errorRank) implements DecodeResult<E> {
    /** Copies the message. */
    public Decoded {
      message = List.copyOf(message);
    }
  }

  /**
   * No codeword lies within the radius.
   *
   * @param <E> the type of the field's elements
   */
  record Undecodable<E>() implements DecodeResult<E> {}
}
