package org.gabidulin.codes.packet.file;

/**
 * Bytes in a row, by their offsets in a file.
 *
 * @param from the first one's
 * @param to that after the last one, or {@link Long#MAX_VALUE} if the file's length is not known
 */
public record ByteRange(long from, long to) {
  /** Returns the first and the last offset, as in {@code 4096-8191}. */
  @Override
  public String toString() {
    return to == Long.MAX_VALUE ? from + " to the end" : from + "-" + (to - 1);
  }
}
