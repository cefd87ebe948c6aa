package org.gabidulin.codes.packet.internal.wire;

/**
 * How messages lie in a generation's data: as fragments, end to end. Each starts with a big-endian
 * int that holds its length and two flags.
 */
public final class Fragments {
  public static final int HEADER_SIZE = Integer.BYTES;
  public static final int STARTS = 1 << 31;
  public static final int ENDS = 1 << 30;
  public static final int LENGTH = ENDS - 1;

  private Fragments() {}
}
