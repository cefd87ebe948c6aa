package org.gabidulin.sim.channel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/**
 * Plain random linear network coding at the same rate as a format: k payloads of data, and n − k
 * random combinations of them. It repairs losses only. Its packets have the format's layout, with
 * the last n − k coefficients zero, so a {@link Channel} or a recoder carries them too. An instance
 * belongs to one thread.
 */
public final class PlainCoding {
  private final PacketFormat format;
  private final Workspace workspace = new Workspace(RowEngines.usable().get(0));

  /** The plain code that compares with this format. */
  public PlainCoding(PacketFormat format) {
    this.format = format;
  }

  /** The n packets for some data, which is padded with zeros to k payloads. */
  public List<byte[]> encode(long generation, byte[] data, RandomGenerator random) {
    int n = format.n();
    int k = format.k();
    int size = format.payloadSize();
    if (data.length > k * size) {
      throw new IllegalArgumentException("a generation holds at most " + k * size + " bytes");
    }
    workspace.begin(ByteField.of(format.mixing().modulus()));
    Rows source = new Rows(workspace.zeros(k, size).at(), size);
    workspace.put(source.at(), data, 0, data.length);
    byte[] header = new PacketHeader(format, 0, generation).toBytes();
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      byte[] weights = new byte[n];
      if (i < k) {
        weights[i] = 1;
      } else {
        System.arraycopy(Coefficients.random(format.mixing().q(), k, random), 0, weights, 0, k);
      }
      Rows sum = workspace.allocate(1, size);
      workspace.multiply(sum, workspace.rowOf(weights), source, 1, k, size);
      ByteBuffer packet = ByteBuffer.allocate(format.packetSize()).put(header);
      Coefficients.write(format.mixing().q(), n, weights, 0, packet);
      workspace.get(sum.at(), packet.array(), packet.position(), size);
      packets.add(packet.array());
    }
    return packets;
  }

  /** The k payloads that the first k independent packets give, right or not, if there are k. */
  public Optional<byte[]> decode(List<byte[]> packets) {
    int k = format.k();
    int size = format.payloadSize();
    workspace.begin(ByteField.of(format.mixing().modulus()));
    Rows rows = workspace.allocate(packets.size(), k + size);
    byte[] weights = new byte[k];
    for (int i = 0; i < packets.size(); i++) {
      byte[] packet = packets.get(i);
      Coefficients.read(
          format.mixing().q(), k, ByteBuffer.wrap(packet), PacketHeader.SIZE, weights, 0);
      workspace.put(rows.at(i), weights, 0, k);
      workspace.put(rows.at(i) + k, packet, packet.length - size, size);
    }
    int[] pivots = workspace.reduce(rows, packets.size(), k, k + size);
    if (Arrays.stream(pivots).filter(pivot -> pivot >= 0).count() < k) {
      return Optional.empty();
    }
    byte[] data = new byte[k * size];
    for (int i = 0; i < pivots.length; i++) {
      if (pivots[i] >= 0) {
        workspace.get(rows.at(i) + k, data, pivots[i] * size, size);
      }
    }
    return Optional.of(data);
  }
}
