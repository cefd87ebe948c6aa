package org.gabidulin.codes.packet.internal.message;

/**
 * How messages lie in a generation's data: as fragments, end to end. Each starts with a big-endian
 * int that holds its length and two flags.
 */
final class Fragments {
  static final int HEADER_SIZE = Integer.BYTES;
  static final int STARTS = 1 << 31;
  static final int ENDS = 1 << 30;
  static final int LENGTH = ENDS - 1;

  private Fragments() {}
}
