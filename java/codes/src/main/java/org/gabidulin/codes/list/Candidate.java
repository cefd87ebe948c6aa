package org.gabidulin.codes.list;

import java.util.List;
import org.gabidulin.algebra.field.Element;

/**
 * A codeword that a search found.
 *
 * @param message its message
 * @param distance the rank of its difference from the received word
 */
public record Candidate(List<Element> message, int distance) {
  /** Copies the message. */
  public Candidate {
    message = List.copyOf(message);
  }
}
