package org.gabidulin.codes.packet.internal.key;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts under keys that serve one conversation, one for each direction. The check is the tag and
 * then the nonce, which counts what has been sealed.
 *
 * <p>Control packets count from 2^47, and each is opened only once. A generation needs no such
 * guard, since its stream settles each number once.
 */
final class Session implements Sealer {
  static final int NONCE_SIZE = 6;

  private static final long CONTROL = 1L << 47;

  /** How many control packets may overtake one that is still taken. */
  private static final int WINDOW = 1024;

  private final Gcm sending;
  private final Gcm receiving;
  private final long first;
  private final Sealer control;
  private final BitSet seen = new BitSet(0);
  private long next;
  private long highest = CONTROL - 1;

  Session(Gcm sending, Gcm receiving) {
    this(sending, receiving, 0);
  }

  private Session(Gcm sending, Gcm receiving, long first) {
    this.sending = sending;
    this.receiving = receiving;
    this.first = first;
    this.next = first;
    this.control = first == CONTROL ? this : new Session(sending, receiving, CONTROL);
  }

  @Override
  public Sealer forControl() {
    return control;
  }

  @Override
  public int size() {
    return Gcm.TAG_SIZE + NONCE_SIZE;
  }

  @Override
  public void seal(byte[] prefix, byte[] bytes) {
    if (next - first == CONTROL) {
      throw new IllegalStateException("a conversation has used up its nonces");
    }
    sending.encrypt(next, prefix, bytes, bytes.length - size());
    putNonce(bytes, bytes.length, next++);
  }

  @Override
  public void unseal(byte[] prefix, byte[] bytes) {
    sending.decrypt(nonce(bytes, bytes.length), prefix, bytes, bytes.length - size(), bytes);
  }

  @Override
  public byte @Nullable [] open(byte[] prefix, byte[] bytes, IntFunction<byte[]> arrays) {
    long nonce = nonce(bytes, bytes.length);
    if ((nonce & CONTROL) != first || (first == CONTROL && isReplay(nonce))) {
      return null;
    }
    byte[] plain = arrays.apply(bytes.length);
    if (!receiving.decrypt(nonce, prefix, bytes, bytes.length - size(), plain)) {
      return null;
    }
    if (first == CONTROL) {
      remember(nonce);
    }
    return plain;
  }

  private boolean isReplay(long nonce) {
    return nonce <= highest - WINDOW || (nonce <= highest && seen.get((int) (nonce % WINDOW)));
  }

  private void remember(long nonce) {
    for (long skipped = Math.max(highest + 1, nonce - WINDOW); skipped < nonce; skipped++) {
      seen.clear((int) (skipped % WINDOW));
    }
    highest = Math.max(highest, nonce);
    seen.set((int) (nonce % WINDOW));
  }

  /** The nonce that ends at an index. A tag always comes before it. */
  static long nonce(byte[] bytes, int end) {
    return ByteBuffer.wrap(bytes).getLong(end - Long.BYTES) & ((1L << (8 * NONCE_SIZE)) - 1);
  }

  static void putNonce(byte[] bytes, int end, long nonce) {
    ByteBuffer.wrap(bytes)
        .position(end - NONCE_SIZE)
        .putChar((char) (nonce >>> 32))
        .putInt((int) nonce);
  }
}
