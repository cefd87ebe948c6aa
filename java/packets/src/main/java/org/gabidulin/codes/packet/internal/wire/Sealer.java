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
 * Makes and tests the check that ends a message or a control packet: a CRC-32C, or with a key the
 * tag, which is the first half of an HMAC-SHA-256.
 *
 * @param mac belongs to one thread
 * @param opener the id of the stream that opened the conversation, which a tag covers
 */
public record Sealer(@Nullable Mac mac, long opener) {
  public static final Sealer PLAIN = new Sealer(null, 0);

  private static final String ALGORITHM = "HmacSHA256";
  private static final int TAG_SIZE = 16;

  public static Sealer of(byte @Nullable [] key) {
    if (key == null) {
      return PLAIN;
    }
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return new Sealer(mac, 0);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
    }
  }

  public Sealer in(long conversation) {
    return new Sealer(mac, conversation);
  }

  public boolean isKeyed() {
    return mac != null;
  }

  /** The bytes that the check takes. */
  public int size() {
    return mac == null ? Integer.BYTES : TAG_SIZE;
  }

  /** Writes the check of the prefix and the bytes over the last of those bytes. */
  void seal(byte[] prefix, byte[] bytes) {
    System.arraycopy(check(prefix, bytes), 0, bytes, bytes.length - size(), size());
  }

  boolean holds(byte[] prefix, byte[] bytes) {
    byte[] stated = Arrays.copyOfRange(bytes, bytes.length - size(), bytes.length);
    return MessageDigest.isEqual(stated, check(prefix, bytes));
  }

  private byte[] check(byte[] prefix, byte[] bytes) {
    int end = bytes.length - size();
    if (mac == null) {
      CRC32C crc = new CRC32C();
      crc.update(prefix);
      crc.update(bytes, 0, end);
      return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
    }
    mac.update(ByteBuffer.allocate(Long.BYTES).putLong(0, opener));
    mac.update(prefix);
    mac.update(bytes, 0, end);
    return Arrays.copyOf(mac.doFinal(), TAG_SIZE);
  }
}
