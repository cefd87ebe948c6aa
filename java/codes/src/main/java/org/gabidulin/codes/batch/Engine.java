package org.gabidulin.codes.batch;

import java.util.Locale;

/** The cores that encode and decode. All give the same results. Later releases may add more. */
public enum Engine {
  /** The fastest for the CPU, the field and the size of each batch; never {@link #RTL}. */
  AUTO,
  /** The plain Java model, for every field. */
  REFERENCE,
  /**
   * Pure Java, for every field: bit-sliced in characteristic 2, else on tables or packed digits.
   */
  JAVA,
  /** Native and bit-sliced, for characteristic 2. */
  BITSLICED,
  /** Native and byte-sliced, on the Galois field instructions. */
  GFNI,
  /** Native, on the carry-less multiplier, for single words and wide fields. */
  CLMUL,
  /** The Verilog decoder, simulated by Verilator. */
  RTL,
  /** Native and bit-sliced in a normal basis, for characteristic 2. */
  NORMAL;

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
