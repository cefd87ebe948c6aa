package org.gabidulin.cli.commands.packets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;

/** Cuts a file into generations. Its {@link Seal} follows it, in the last generation if it fits. */
final class FileEncoder {
  private final InputStream in;
  private final Progress progress;
  private final PacketEncoder encoder;
  private final Seal seal = new Seal();
  private final ByteBuffer chunk;
  private boolean ended;

  FileEncoder(InputStream in, Progress progress, PacketFormat format, PacketOptions options) {
    this.in = in;
    this.progress = progress;
    this.encoder = new PacketEncoder(format, options);
    this.chunk = ByteBuffer.allocate(format.capacity());
  }

  /** The next generations: about as many as asked for, or none after the end. */
  List<EncodedGeneration> next(int count) throws IOException {
    List<EncodedGeneration> generations = new ArrayList<>();
    while (!ended && generations.size() < count) {
      int length = in.readNBytes(chunk.array(), 0, chunk.capacity());
      seal.update(chunk.array(), 0, length);
      progress.advance(length);
      ended = length < chunk.capacity();
      chunk.clear().position(length);
      if (ended && chunk.remaining() >= Seal.SIZE) {
        generations.add(encoder.encode(chunk.put(seal.finish()).flip(), true));
        break;
      }
      generations.add(encoder.encode(chunk.flip(), false));
      if (ended) {
        for (ByteBuffer rest = ByteBuffer.wrap(seal.finish()); rest.hasRemaining(); ) {
          generations.add(encoder.encode(rest, true));
        }
      }
    }
    return generations;
  }
}
