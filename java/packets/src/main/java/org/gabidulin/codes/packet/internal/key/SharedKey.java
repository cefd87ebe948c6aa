package org.gabidulin.codes.packet.internal.key;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import javax.crypto.Mac;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * A user's secret, and the keys that are derived from it. As a sealer it signs the packets of the
 * handshake, with the first half of an HMAC-SHA-256, so that junk costs an end little. It belongs
 * to one thread.
 */
public final class SharedKey implements Sealer {
  private static final byte[] LABEL = "gabidulin 3".getBytes(StandardCharsets.US_ASCII);
  private static final int TAG_SIZE = 16;

  private final byte[] psk;
  private final Mac mac;
  private final byte[] oneWay;

  public SharedKey(byte[] secret) {
    byte[][] keys = Primitives.derive(LABEL, secret, 3);
    this.psk = keys[0];
    this.mac = Primitives.mac(keys[1]);
    this.oneWay = keys[2];
  }

  /** A key that only this end knows. */
  public static SharedKey random() {
    return new SharedKey(Primitives.random(Primitives.SIZE));
  }

  /** A new handshake for the conversation with this id. */
  public Handshake handshake(boolean opening, long opener) {
    byte[] prologue =
        ByteBuffer.allocate(LABEL.length + Long.BYTES).put(LABEL).putLong(opener).array();
    return new Handshake(opening, psk, prologue, Primitives.random(Primitives.SIZE));
  }

  /** A sealer for one conversation of a one-way link. */
  public static Sealer oneWay(List<SharedKey> keys) {
    return new OneWay(keys.stream().map(key -> key.oneWay).toList());
  }

  /** A number that depends on two others, and cannot be guessed without the key. It is not 0. */
  public long cookie(long opener, long epoch) {
    byte[] tag =
        mac.doFinal(ByteBuffer.allocate(2 * Long.BYTES).putLong(opener).putLong(epoch).array());
    return ByteBuffer.wrap(tag).getLong() | 1;
  }

  @Override
  public int size() {
    return TAG_SIZE;
  }

  @Override
  public void seal(byte[] prefix, byte[] bytes) {
    System.arraycopy(tag(prefix, bytes), 0, bytes, bytes.length - TAG_SIZE, TAG_SIZE);
  }

  @Override
  public byte @Nullable [] open(byte[] prefix, byte[] bytes, IntFunction<byte[]> arrays) {
    byte[] stated = Arrays.copyOfRange(bytes, bytes.length - TAG_SIZE, bytes.length);
    return MessageDigest.isEqual(stated, tag(prefix, bytes)) ? bytes : null;
  }

  private byte[] tag(byte[] prefix, byte[] bytes) {
    mac.update(prefix);
    mac.update(bytes, 0, bytes.length - TAG_SIZE);
    return Arrays.copyOf(mac.doFinal(), TAG_SIZE);
  }
}
