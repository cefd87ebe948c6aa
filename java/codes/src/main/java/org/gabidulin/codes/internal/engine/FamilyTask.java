package org.gabidulin.codes.internal.engine;

/** What a {@link FamilyKernel} can do, in the order of the native core's job.h. */
public enum FamilyTask {
  /** Also interleaved words whose errors share their values. */
  DECODE_PAIRS,
  ENCODE_PAIRS,
  DECODE_SHARED_LOCATIONS,
  DECODE_TWISTED,
  ENCODE_TWISTED,
  /** From received vectors to the least row of their interpolation. */
  INTERPOLATE_MV,
  ENCODE_MV,
  /** Gives the ranks of words, and nothing else. */
  FIND_RANKS
}
