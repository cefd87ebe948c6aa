package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Makes the random parts of a batch of packed words, on one thread. */
interface Source {
  /** Buffers have this many bytes to spare, so that a source may work in whole longs. */
  int SLACK = Long.BYTES;

  /** Writes uniform elements. */
  void fill(ByteBuffer elements, int count, SplittableRandom random);

  /** Adds to each word an error that is uniform among those of exactly a rank. */
  void damage(ByteBuffer words, int count, int rank, SplittableRandom random);
}
