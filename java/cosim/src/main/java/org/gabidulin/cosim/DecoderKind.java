package org.gabidulin.cosim;

import java.util.Locale;

/** The decoders. The serial one comes with the serial encoder, and the rest with the pipelined. */
public enum DecoderKind {
  /** Works on syndromes, at any number of symbols a clock. */
  PIPELINED,
  /** Has the shortest latency and no memory, at one symbol a clock. */
  SERIAL,
  /** Takes missing symbols and known values, at one symbol a clock. */
  ERASURES,
  /** Takes words that bring their own points, at one pair a clock. */
  PAIRS;

  /** Returns the name that {@code --core} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
