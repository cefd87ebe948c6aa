package org.gabidulin.sim;

import java.util.List;

/** What an experiment sends, with the words in which its results are told. */
public enum Subject {
  /** Words of a code, with an error of some rank. */
  WORDS,

  /** Generations of packets, of which some are forged. */
  PACKETS;

  /** Returns the name of what is counted. */
  public String trials() {
    return this == WORDS ? "words" : "generations";
  }

  /** Returns the name of the amount of damage, as a flag and as a field. */
  public String damage() {
    return this == WORDS ? "rank" : "inject";
  }

  /** Returns the name of a fate. */
  public String name(Fate fate) {
    return switch (fate) {
      case RIGHT -> this == WORDS ? "decoded" : "delivered";
      case REFUSED -> this == WORDS ? "failed" : "lost";
      case WRONG -> this == WORDS ? "miscorrected" : "wrong";
    };
  }

  /** Returns the ways of coding that are compared. */
  public List<String> schemes() {
    return this == WORDS ? List.of("gabidulin") : List.of("gabidulin", "plain");
  }
}
