package org.gabidulin.codes.packet.internal.key;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * One end's run of Noise_NNpsk0_25519_AESGCM_SHA256. Each end writes one message and reads one.
 *
 * <pre>
 * opening end   → psk, e
 * answering end ← e, ee
 * </pre>
 */
public final class Handshake {
  /** The bytes of a message with no payload. */
  public static final int MESSAGE_SIZE = Primitives.SIZE + Gcm.TAG_SIZE;

  private static final byte[] NAME =
      "Noise_NNpsk0_25519_AESGCM_SHA256".getBytes(StandardCharsets.US_ASCII);

  /** Noise's symmetric state. It never changes, so a message that fails costs nothing. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record State(byte[] chain, byte[] hash, byte[] key) {
    State mixHash(byte[] data) {
      return new State(chain, Primitives.hash(hash, data), key);
    }

    State mixKey(byte[] secret) {
      byte[][] out = Primitives.derive(chain, secret, 2);
      return new State(out[0], hash, out[1]);
    }
  }

  private final boolean opening;
  private final byte[] secret;
  private State state;
  private byte @Nullable [] remote;
  private boolean written;

  Handshake(boolean opening, byte[] psk, byte[] prologue, byte[] secret) {
    this.opening = opening;
    this.secret = secret;
    byte[][] out = Primitives.derive(NAME, psk, 3);
    this.state = new State(out[0], NAME, out[2]).mixHash(prologue).mixHash(out[1]);
  }

  /** This end's message, or null if the other's key is of no use. */
  public byte @Nullable [] write(byte[] payload) {
    byte[] own = Primitives.publicKey(secret);
    State next = agreed(state.mixHash(own).mixKey(own), remote);
    if (next == null) {
      return null;
    }
    byte[] sealed = Arrays.copyOf(payload, payload.length + Gcm.TAG_SIZE);
    new Gcm(next.key).encrypt(0, next.hash, sealed, payload.length);
    state = next.mixHash(sealed);
    written = true;
    return ByteBuffer.allocate(own.length + sealed.length).put(own).put(sealed).array();
  }

  /** The payload of the other end's message, or null unless that is sound. */
  public byte @Nullable [] read(byte[] message) {
    byte[] other = Arrays.copyOf(message, Primitives.SIZE);
    byte[] sealed = Arrays.copyOfRange(message, Primitives.SIZE, message.length);
    byte[] payload = new byte[message.length - MESSAGE_SIZE];
    State next = agreed(state.mixHash(other).mixKey(other), written ? other : null);
    if (next == null || !new Gcm(next.key).decrypt(0, next.hash, sealed, payload.length, payload)) {
      return null;
    }
    state = next.mixHash(sealed);
    remote = other;
    return payload;
  }

  /** In the second message, mixes in the secret that the two ephemeral keys share. */
  private @Nullable State agreed(State before, byte @Nullable [] other) {
    if (other == null) {
      return before;
    }
    byte[] shared = Primitives.agree(secret, other);
    return shared == null ? null : before.mixKey(shared);
  }

  byte[] hash() {
    return state.hash;
  }

  /** After both messages: the conversation's keys. */
  public Sealer session() {
    byte[][] keys = Primitives.derive(state.chain, new byte[0], 2);
    return new Session(new Gcm(keys[opening ? 0 : 1]), new Gcm(keys[opening ? 1 : 0]));
  }
}
