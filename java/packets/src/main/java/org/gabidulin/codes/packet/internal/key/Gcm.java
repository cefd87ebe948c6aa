package org.gabidulin.codes.packet.internal.key;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-GCM under one key, with Noise's nonces. It belongs to one thread. */
final class Gcm {
  static final int TAG_SIZE = 16;

  private final SecretKeySpec key;
  private final Cipher cipher = Primitives.surely(() -> Cipher.getInstance("AES/GCM/NoPadding"));

  Gcm(byte[] key) {
    this.key = new SecretKeySpec(key, "AES");
  }

  private int run(int mode, long nonce, byte[] associated, byte[] in, int length, byte[] out)
      throws GeneralSecurityException {
    byte[] iv = ByteBuffer.allocate(12).putLong(4, nonce).array();
    cipher.init(mode, key, new GCMParameterSpec(8 * TAG_SIZE, iv));
    cipher.updateAAD(associated);
    return cipher.doFinal(in, 0, length, out, 0);
  }

  /** Encrypts the first bytes in place, and puts the tag behind them. */
  void encrypt(long nonce, byte[] associated, byte[] bytes, int length) {
    Primitives.surely(() -> run(Cipher.ENCRYPT_MODE, nonce, associated, bytes, length, bytes));
  }

  /** Says whether the tag behind the first bytes holds, and if so decrypts them. */
  boolean decrypt(long nonce, byte[] associated, byte[] bytes, int length, byte[] out) {
    return Primitives.surely(
        () -> {
          try {
            run(Cipher.DECRYPT_MODE, nonce, associated, bytes, length + TAG_SIZE, out);
            return true;
          } catch (AEADBadTagException wrong) {
            return false;
          }
        });
  }
}
