package org.gabidulin.codes.packet.internal.generation;

/** Where packets come from. */
final class Neighbour {
  /** What the caller knows it by. */
  final Object name;

  final Memory.Groups groups = new Memory.Groups();

  /** For trials of its packets alone. */
  final Budget alone;

  /** For trials with the packets of others, whose faults must not drain the first budget. */
  final Budget together;

  /** Whether its packets have ever made a generation. Until then it is a stranger. */
  boolean proven;

  /** Whether the latest generation that it added to was decoded in spite of it. */
  boolean suspect;

  Neighbour(Object name, long now) {
    this.name = name;
    this.alone = new Budget(now);
    this.together = new Budget(now);
  }
}
