package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/**
 * An address from which a stream's packets have come, and what may be sent back to it. Until it has
 * echoed its token, that is three times what it sent: the address may be a victim's.
 */
public final class Neighbour {
  private static final int AMPLIFICATION = 3;

  private final InetSocketAddress address;
  private long credit;
  private OptionalLong token = OptionalLong.empty();
  private boolean validated;

  Neighbour(InetSocketAddress address) {
    this.address = address;
  }

  /** An address that this end chose, and that therefore needs no proof. */
  public static Neighbour chosen(InetSocketAddress address) {
    Neighbour neighbour = new Neighbour(address);
    neighbour.validated = true;
    return neighbour;
  }

  public InetSocketAddress address() {
    return address;
  }

  public boolean isValidated() {
    return validated;
  }

  void received(int bytes) {
    credit += (long) AMPLIFICATION * bytes;
  }

  long worth() {
    return validated ? Long.MAX_VALUE : credit;
  }

  /** Whether so many bytes may be sent. */
  public boolean allows(long bytes) {
    return worth() >= bytes;
  }

  public void sent(long bytes) {
    credit -= bytes;
  }

  /** Its token, which is drawn when first needed. */
  public long token(RandomGenerator secret) {
    if (token.isEmpty()) {
      token = OptionalLong.of(secret.nextLong());
    }
    return token.getAsLong();
  }

  void echoed(long echo) {
    validated |= token.isPresent() && token.getAsLong() == echo;
  }
}
