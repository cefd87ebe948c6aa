package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import org.gabidulin.codes.packet.internal.generation.Decoded;

/** What became of a generation. */
public sealed interface Outcome {
  /** The stream, and the generation's number. */
  PacketHeader header();

  /**
   * A generation that was decoded.
   *
   * @param header the stream, and the generation's number
   * @param data the bytes that the sender gave
   * @param last whether the sender ended the stream here
   * @param repairs what it took
   */
  record Delivered(PacketHeader header, ByteBuffer data, boolean last, Repairs repairs)
      implements Outcome {
    static Delivered of(Decoded decoded, int dropped) {
      Repairs repairs = new Repairs(decoded.lost(), decoded.forged(), dropped);
      return new Delivered(
          PacketHeader.of(decoded.header()), decoded.data(), decoded.isLast(), repairs);
    }
  }

  /**
   * A run of generations that will never be delivered.
   *
   * @param header the stream, and the first generation's number
   * @param count how many generations, at least one
   */
  record Lost(PacketHeader header, long count) implements Outcome {}
}
