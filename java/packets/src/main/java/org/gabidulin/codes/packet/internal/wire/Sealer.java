package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Makes and tests the check that ends a message or a control packet. It may also encrypt. */
public interface Sealer {
  /** A CRC-32C, which catches only accidents. */
  Sealer PLAIN =
      new Sealer() {
        @Override
        public int size() {
          return Integer.BYTES;
        }

        @Override
        public void seal(byte[] prefix, byte[] bytes) {
          ByteBuffer.wrap(bytes).putInt(bytes.length - size(), checksum(prefix, bytes));
        }

        @Override
        public byte @Nullable [] open(byte[] prefix, byte[] bytes, IntFunction<byte[]> arrays) {
          int stated = ByteBuffer.wrap(bytes).getInt(bytes.length - size());
          return stated == checksum(prefix, bytes) ? bytes : null;
        }

        private int checksum(byte[] prefix, byte[] bytes) {
          CRC32C crc = new CRC32C();
          crc.update(prefix);
          crc.update(bytes, 0, bytes.length - size());
          return (int) crc.getValue();
        }
      };

  /** The bytes that the check takes. */
  int size();

  /** Writes the check of the prefix and the bytes over the last of those, and may hide the rest. */
  void seal(byte[] prefix, byte[] bytes);

  /** Undoes this end's own {@link #seal}, but for the check. */
  default void unseal(byte[] prefix, byte[] bytes) {}

  /**
   * What was sealed, or null unless the check holds. The bytes do not change.
   *
   * @param arrays gives an array of the same length, if the result cannot be the bytes themselves
   */
  byte @Nullable [] open(byte[] prefix, byte[] bytes, IntFunction<byte[]> arrays);

  /** What seals this conversation's control packets. */
  default Sealer forControl() {
    return this;
  }

  default boolean isKeyed() {
    return this != PLAIN;
  }
}
