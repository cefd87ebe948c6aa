package org.gabidulin.sim.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.Coefficients;
import org.gabidulin.codes.packet.internal.rows.RowEngines;
import org.gabidulin.codes.packet.internal.rows.Rows;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/**
 * A network's damage to a generation. It replaces some payloads with random bytes, then may mix all
 * the packets with a random invertible matrix, and then drops some at random. That loses {@code
 * inject + lose} dimensions and forges {@code inject}. A channel belongs to one thread.
 */
public final class Channel {
  private final boolean mix;
  private final int lose;
  private final int inject;
  private final Workspace workspace = new Workspace(RowEngines.usable().get(0));

  /** A channel that does the same damage to each generation. */
  public Channel(boolean mix, int lose, int inject) {
    if (lose < 0 || inject < 0) {
      throw new IllegalArgumentException("the packets to lose and to inject cannot be negative");
    }
    this.mix = mix;
    this.lose = lose;
    this.inject = inject;
  }

  void checkFits(PacketFormat format) {
    if (Math.max(lose, inject) > format.n()) {
      throw new IllegalArgumentException(
          "--lose and --inject cannot exceed a generation's " + format.n() + " packets");
    }
  }

  /**
   * What arrives of one generation's packets, which are left as they are. If they are fewer than
   * the damage asks for, all of them suffer it.
   */
  public List<byte[]> transmit(PacketFormat format, List<byte[]> packets, RandomGenerator random) {
    List<byte[]> result = new ArrayList<>(packets);
    List<Integer> honest = new ArrayList<>();
    for (int i = 0; i < packets.size(); i++) {
      honest.add(i);
    }
    byte[] noise = new byte[format.payloadSize()];
    for (int t = 0; t < inject && !honest.isEmpty(); t++) {
      int index = honest.remove(random.nextInt(honest.size()));
      byte[] forged = packets.get(index).clone();
      random.nextBytes(noise);
      System.arraycopy(noise, 0, forged, forged.length - noise.length, noise.length);
      result.set(index, forged);
    }
    if (mix) {
      mix(format, result, random);
    }
    for (int l = 0; l < lose && !result.isEmpty(); l++) {
      result.remove(random.nextInt(result.size()));
    }
    return result;
  }

  private void mix(PacketFormat format, List<byte[]> packets, RandomGenerator random) {
    int count = packets.size();
    int body = format.packetSize() - PacketHeader.SIZE;
    Rows matrix = beginWithInvertible(format, count, random);
    Rows before = workspace.allocate(count, body);
    Rows after = workspace.allocate(count, body);
    for (int i = 0; i < count; i++) {
      workspace.put(before.at(i), packets.get(i), PacketHeader.SIZE, body);
    }
    workspace.multiply(after, matrix, before, count, count, body);
    for (int i = 0; i < count; i++) {
      byte[] mixed = packets.get(i).clone();
      workspace.get(after.at(i), mixed, PacketHeader.SIZE, body);
      packets.set(i, mixed);
    }
  }

  private Rows beginWithInvertible(PacketFormat format, int size, RandomGenerator random) {
    while (true) {
      workspace.begin(ByteField.of(format.mixing().modulus()));
      Rows matrix = workspace.allocate(size, size);
      Rows trial = workspace.allocate(size, size);
      for (int i = 0; i < size; i++) {
        byte[] row = Coefficients.random(format.mixing().q(), size, random);
        workspace.put(matrix.at(i), row, 0, size);
        workspace.put(trial.at(i), row, 0, size);
      }
      if (Arrays.stream(workspace.reduce(trial, size, size, size)).allMatch(pivot -> pivot >= 0)) {
        return matrix;
      }
    }
  }
}
