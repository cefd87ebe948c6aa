package org.gabidulin.cosim;

/** The Verilog differs from the model. */
final class Mismatch extends IllegalStateException {
  private static final long serialVersionUID = 1;

  Mismatch(String message) {
    super(message);
  }

  /** Throws unless a signal has the expected value. */
  static void check(String where, String signal, long expected, long actual) {
    if (expected != actual) {
      throw new Mismatch(
          "%s, signal %s: expected 0x%x, but the Verilog has 0x%x"
              .formatted(where, signal, expected, actual));
    }
  }
}
