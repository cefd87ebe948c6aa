package org.gabidulin.sim;

import java.util.List;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.list.Candidate;
import org.gabidulin.codes.list.ListResult;

/** What became of one word or generation. */
public enum Fate {
  /** The decoder gave what was sent. */
  RIGHT,
  /** The decoder gave up. */
  REFUSED,
  /** The decoder gave something else. */
  WRONG;

  /** Judges a unique decoder's result, or a list of messages, which is right if it has the one. */
  static Fate of(List<?> sent, Object result) {
    List<?> found = messages(result);
    return found.isEmpty() ? REFUSED : found.contains(sent) ? RIGHT : WRONG;
  }

  /** Returns the messages that a decoder of any kind found. */
  static List<?> messages(Object result) {
    if (result instanceof DecodeResult.Decoded<?> decoded) {
      return List.of(decoded.message());
    } else if (result instanceof ListResult.Complete complete) {
      return complete.candidates().stream().map(Candidate::message).toList();
    }
    return result instanceof List<?> list ? list : List.of();
  }
}
