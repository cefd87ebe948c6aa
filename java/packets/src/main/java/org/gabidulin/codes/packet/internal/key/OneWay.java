package org.gabidulin.codes.packet.internal.key;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts where nothing can come back. Each sender draws a salt, from which and the secret its key
 * is derived. The check is the tag, the nonce and the salt, so that any generation can be opened
 * alone.
 */
final class OneWay implements Sealer {
  private static final int SALT_SIZE = 24;

  private final List<byte[]> secrets;
  private byte[] ownSalt = {};
  private byte[] heardSalt = {};
  private @Nullable Gcm sending;
  private @Nullable Gcm receiving;
  private long next;

  /** It seals under the first secret, and opens under any. */
  OneWay(List<byte[]> secrets) {
    this.secrets = secrets;
  }

  private static Gcm keyOf(byte[] salt, byte[] secret) {
    return new Gcm(Primitives.derive(salt, secret, 1)[0]);
  }

  @Override
  public int size() {
    return Gcm.TAG_SIZE + Session.NONCE_SIZE + SALT_SIZE;
  }

  @Override
  public void seal(byte[] prefix, byte[] bytes) {
    if (sending == null || next >>> (8 * Session.NONCE_SIZE) != 0) {
      ownSalt = Primitives.random(SALT_SIZE);
      sending = keyOf(ownSalt, secrets.get(0));
      next = 0;
    }
    sending.encrypt(next, prefix, bytes, bytes.length - size());
    Session.putNonce(bytes, bytes.length - SALT_SIZE, next++);
    System.arraycopy(ownSalt, 0, bytes, bytes.length - SALT_SIZE, SALT_SIZE);
  }

  @Override
  public byte @Nullable [] open(byte[] prefix, byte[] bytes, IntFunction<byte[]> arrays) {
    byte[] salt = Arrays.copyOfRange(bytes, bytes.length - SALT_SIZE, bytes.length);
    long nonce = Session.nonce(bytes, bytes.length - SALT_SIZE);
    byte[] plain = arrays.apply(bytes.length);
    List<Gcm> keys =
        receiving != null && Arrays.equals(salt, heardSalt)
            ? List.of(receiving)
            : secrets.stream().map(secret -> keyOf(salt, secret)).toList();
    for (Gcm key : keys) {
      if (key.decrypt(nonce, prefix, bytes, bytes.length - size(), plain)) {
        receiving = key;
        heardSalt = salt;
        return plain;
      }
    }
    return null;
  }
}
