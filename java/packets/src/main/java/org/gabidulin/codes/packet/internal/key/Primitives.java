package org.gabidulin.codes.packet.internal.key;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.security.spec.XECPublicKeySpec;
import java.util.Arrays;
import java.util.Objects;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The JDK's SHA-256, HMAC and X25519, on arrays of bytes as Noise uses them. */
final class Primitives {
  static final int SIZE = 32;

  /** Keys never come from an endpoint's seed, or a restart would repeat them. */
  private static final SecureRandom RANDOM = new SecureRandom();

  interface Call<T> {
    T run() throws GeneralSecurityException;
  }

  private Primitives() {}

  /** Runs a call that only a broken platform could refuse. */
  static <T> T surely(Call<T> call) {
    try {
      return call.run();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java platform's cryptography has failed", e);
    }
  }

  static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  static byte[] hash(byte[] first, byte[] second) {
    MessageDigest digest = surely(() -> MessageDigest.getInstance("SHA-256"));
    digest.update(first);
    return digest.digest(second);
  }

  static Mac mac(byte[] key) {
    return surely(
        () -> {
          Mac mac = Mac.getInstance("HmacSHA256");
          mac.init(new SecretKeySpec(key, "HmacSHA256"));
          return mac;
        });
  }

  /** HKDF (RFC 5869) with no info, in blocks of 32 bytes. */
  static byte[][] derive(byte[] salt, byte[] secret, int blocks) {
    Mac mac = mac(mac(salt).doFinal(secret));
    byte[][] out = new byte[blocks][];
    for (int i = 0; i < blocks; i++) {
      mac.update(i == 0 ? new byte[0] : out[i - 1]);
      out[i] = mac.doFinal(new byte[] {(byte) (i + 1)});
    }
    return out;
  }

  static byte[] publicKey(byte[] secret) {
    return Objects.requireNonNull(agree(secret, Arrays.copyOf(new byte[] {9}, SIZE)));
  }

  /** The shared secret, or null if the other's key is a point of small order. */
  static byte @Nullable [] agree(byte[] secret, byte[] other) {
    byte[] bigEndian = new byte[SIZE];
    for (int i = 0; i < SIZE; i++) {
      bigEndian[i] = other[SIZE - 1 - i];
    }
    var point =
        new XECPublicKeySpec(NamedParameterSpec.X25519, new BigInteger(1, bigEndian).clearBit(255));
    KeyFactory keys = surely(() -> KeyFactory.getInstance("XDH"));
    KeyAgreement agreement = surely(() -> KeyAgreement.getInstance("XDH"));
    try {
      agreement.init(
          surely(
              () ->
                  keys.generatePrivate(new XECPrivateKeySpec(NamedParameterSpec.X25519, secret))));
      agreement.doPhase(surely(() -> keys.generatePublic(point)), true);
      return agreement.generateSecret();
    } catch (InvalidKeyException smallOrder) {
      return null;
    }
  }
}
