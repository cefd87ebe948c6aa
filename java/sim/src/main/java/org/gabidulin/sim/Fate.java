package org.gabidulin.sim;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.DecodeResult;

/** What became of one word or generation. */
public enum Fate {
  /** The decoder gave what was sent. */
  RIGHT,
  /** The decoder gave up. */
  REFUSED,
  /** The decoder gave something else. */
  WRONG;

  static Fate of(List<Element> sent, DecodeResult<Element> result) {
    if (result instanceof DecodeResult.Decoded<Element> decoded) {
      return decoded.message().equals(sent) ? RIGHT : WRONG;
    }
    return REFUSED;
  }
}
