package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.packed.LittleEndian;
import org.gabidulin.codes.internal.Draws;

/**
 * The errors of {@link ToldErrors} for q = 2, from the same draws, on longs. A location is a row of
 * bits. One thread uses it at a time.
 */
final class BinaryToldErrors {
  private final ToldErrors plan;
  private final Slots slots;
  private final int limbs;
  private final BitSpan span;
  private final long[] locations;
  private final long[] values;

  /** The positions of the word, and those of them that were not lost. */
  private final long[] positions;

  private final long[] kept;
  private final long[] row;
  private final long[] one;
  private final long[] chosen;
  private final long[][] sum;
  private final ByteBuffer spilled;

  BinaryToldErrors(ToldErrors plan) {
    this.plan = plan;
    slots = new Slots(plan.field(), 1);
    limbs = slots.limbs;
    span = new BitSpan(plan.terms(), limbs);
    locations = new long[plan.terms() * limbs];
    values = new long[locations.length];
    positions = new long[limbs];
    for (int l = 0; l * Long.SIZE < plan.n(); l++) {
      positions[l] = -1L >>> Math.max(0, (l + 1) * Long.SIZE - plan.n());
    }
    kept = new long[limbs];
    row = new long[limbs];
    one = new long[limbs];
    one[0] = 1;
    chosen = new long[slots.count(plan.n())];
    sum = slots.zero(plan.n());
    spilled =
        ByteBuffer.allocate(chosen.length * limbs * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Damages word i, and writes what is told of it. */
  void add(ToldErrors.Batch batch, int i, RandomGenerator random) {
    int first = plan.knownLocations() * limbs;
    int last = first + plan.rank() * limbs;
    lose(random);
    drawIndependent(locations, 0, last, kept, random);
    draw(locations, last, locations.length, random);
    draw(values, 0, first, random);
    drawIndependent(values, first, values.length, slots.used, random);

    int wordBytes = plan.n() * slots.entryBytes;
    ByteBuffer rows = batch.locations();
    for (int j = 0; j < plan.knownLocations(); j++) {
      addTerm(sum, one, 0, j * limbs);
      put(sum, rows, rows.position() + (i * plan.knownLocations() + j) * wordBytes);
    }
    int start = batch.words().position() + i * wordBytes;
    long[][] word = slots.read(batch.words(), start, plan.n());
    for (int at = 0; at < values.length; at += limbs) {
      addTerm(word, values, at, at);
    }
    dropLost(word);
    put(word, batch.received(), batch.received().position() + i * wordBytes);
    tell(batch, i, last);
  }

  private void lose(RandomGenerator random) {
    System.arraycopy(positions, 0, kept, 0, limbs);
    for (int top = plan.n() - plan.missing(); top < plan.n(); top++) {
      int drawn = random.nextInt(top + 1);
      int position = (kept[drawn >>> 6] >>> drawn & 1) == 0 ? top : drawn;
      kept[position >>> 6] ^= 1L << position;
    }
  }

  private void draw(long[] elements, int from, int to, RandomGenerator random) {
    for (int at = from; at < to; at += limbs) {
      for (int l = 0; l < limbs; l++) {
        elements[at + l] = random.nextLong() & slots.used[l];
      }
    }
  }

  /** Draws until the elements are independent in the given bits. */
  private void drawIndependent(
      long[] elements, int from, int to, long[] bits, RandomGenerator given) {
    RandomGenerator random = given;
    boolean independent = false;
    for (int rejected = 0; !independent; rejected++) {
      random = Draws.sound(random, rejected);
      draw(elements, from, to, random);
      span.clear();
      independent = true;
      for (int at = from; at < to && independent; at += limbs) {
        for (int l = 0; l < limbs; l++) {
          row[l] = elements[at + l] & bits[l];
        }
        independent = span.add(row);
      }
    }
  }

  /** A slot's entries never straddle two longs of a location, as only narrow fields share one. */
  private void addTerm(long[][] word, long[] from, int value, int location) {
    long[] lowest = word[0];
    for (int slot = 0, at = 0; slot < lowest.length; slot++, at += slots.lanes) {
      long bits = locations[location + (at >>> 6)] & positions[at >>> 6];
      chosen[slot] = slots.spread(bits >>> at);
      lowest[slot] ^= from[value] * chosen[slot];
    }
    slots.addUpperLimbs(word, 0, from, value, chosen);
  }

  private void dropLost(long[][] word) {
    for (int l = 0; l < limbs; l++) {
      for (int slot = 0, at = 0; slot < chosen.length; slot++, at += slots.lanes) {
        word[l][slot] &= slots.spread(kept[at >>> 6] >>> at) * slots.used[l];
      }
    }
  }

  /** Writes a word, and clears it. */
  private void put(long[][] word, ByteBuffer buffer, int start) {
    slots.move(word, spilled, 0);
    buffer.put(start, spilled.array(), 0, plan.n() * slots.entryBytes);
  }

  private void tell(ToldErrors.Batch batch, int i, int firstValue) {
    Arrays.setAll(row, l -> positions[l] ^ kept[l]);
    putItem(batch.masks(), i, batch.maskBytes(), row, 0);
    for (int j = 0; j < plan.knownValues(); j++) {
      putItem(
          batch.values(),
          i * plan.knownValues() + j,
          slots.entryBytes,
          values,
          firstValue + j * limbs);
    }
  }

  private static void putItem(ByteBuffer buffer, int item, int bytes, long[] longs, int first) {
    for (int done = 0; done < bytes; done += Long.BYTES) {
      int at = buffer.position() + item * bytes + done;
      LittleEndian.put(buffer, at, bytes - done, longs[first + done / Long.BYTES]);
    }
  }
}
