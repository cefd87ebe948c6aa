package org.gabidulin.codes;

import java.util.List;

/**
 * Corrects the words of one code. Every family's code is its own usual decoder, and others take
 * another route or give lists. Decoders are immutable and safe to share.
 *
 * @param <W> the type of a word's entries
 * @param <R> what is found: a {@code DecodeResult} for a unique decoder, or a list of messages
 */
@FunctionalInterface
public interface Decoder<W, R> {
  /**
   * Decodes a word. One that is undecodable is a result, not an exception.
   *
   * @throws IllegalArgumentException if the word does not fit the code
   */
  R decode(List<W> received);
}
