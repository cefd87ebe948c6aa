package org.gabidulin.codes.packet.internal.intake;

import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Trailer;

/**
 * A generation whose check holds.
 *
 * @param message its k payloads, in an array of the pool
 * @param lost n less the agreement
 * @param forged the dimensions tried that did not agree
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Decoded(Header header, byte[] message, Trailer trailer, int lost, int forged) {
  public ByteBuffer data() {
    return ByteBuffer.wrap(message, 0, trailer.length()).slice();
  }
}
