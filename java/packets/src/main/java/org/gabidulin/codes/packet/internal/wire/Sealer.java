package org.gabidulin.codes.packet.internal.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.zip.CRC32C;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Makes and tests the check that ends a message or a control packet of format 2: a CRC-32C, or with
 * a key the tag, which is the first half of an HMAC-SHA-256. It belongs to one thread.
 */
public final class Sealer {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int TAG_SIZE = 16;

  private final @Nullable Mac mac;
  private final CRC32C crc = new CRC32C();
  private final ByteBuffer scratch = ByteBuffer.allocate(2 * TAG_SIZE);

  public Sealer(byte @Nullable [] key) {
    try {
      mac = key == null ? null : Mac.getInstance(ALGORITHM);
      if (mac != null) {
        mac.init(new SecretKeySpec(key, ALGORITHM));
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
    }
  }

  public boolean isKeyed() {
    return mac != null;
  }

  /** The bytes that the check takes. */
  public int size() {
    return mac == null ? Integer.BYTES : TAG_SIZE;
  }

  /** Writes the check of the prefix and the bytes over the last of those bytes. */
  void seal(long opener, byte[] prefix, byte[] bytes) {
    System.arraycopy(check(opener, prefix, bytes), 0, bytes, bytes.length - size(), size());
  }

  boolean holds(long opener, byte[] prefix, byte[] bytes) {
    byte[] stated = Arrays.copyOfRange(bytes, bytes.length - size(), bytes.length);
    return MessageDigest.isEqual(stated, Arrays.copyOf(check(opener, prefix, bytes), size()));
  }

  private byte[] check(long opener, byte[] prefix, byte[] bytes) {
    int end = bytes.length - size();
    if (mac == null) {
      crc.reset();
      crc.update(prefix);
      crc.update(bytes, 0, end);
      return scratch.putInt(0, (int) crc.getValue()).array();
    }
    mac.update(scratch.putLong(0, opener).array(), 0, Long.BYTES);
    mac.update(prefix);
    mac.update(bytes, 0, end);
    return mac.doFinal();
  }
}
