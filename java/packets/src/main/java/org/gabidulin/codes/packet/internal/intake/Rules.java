package org.gabidulin.codes.packet.internal.intake;

/**
 * The settings of an intake. Times are in nanoseconds.
 *
 * @param margin without a key, the agreement beyond k that a delivery needs
 * @param early without a key, whether a generation is tried before it is whole or closes
 * @param ordered whether a generation waits for those before it
 * @param metered whether each source's work has a budget
 */
public record Rules(
    int margin, boolean early, boolean ordered, boolean metered, Times times, Limits limits) {
  /** How far beyond the first unsettled generation a sender may go, and a receiver waits. */
  public static final int WINDOW = 1024;

  /**
   * How long things are waited for.
   *
   * @param grace a generation's next packet, before the generation closes or repair is asked for
   * @param gap a generation that holds up later ones
   * @param timeout a generation that holds up nothing
   * @param deadline a generation that is being repaired
   * @param idle a stream's next generation
   */
  public record Times(long grace, long gap, long timeout, long deadline, long idle) {}

  /**
   * How much is held.
   *
   * @param streams those that have delivered something
   * @param shares generations, each counted once for each source and header
   * @param bytes of packets, and half as many again of generations that wait their turn
   */
  public record Limits(int streams, int shares, long bytes) {}
}
