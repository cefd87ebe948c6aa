package org.gabidulin.sim;

import java.util.List;

/** What an experiment sends, with the words in which its results are told. */
public enum Subject {
  /** Words of a code, with an error of some rank. */
  WORDS,

  /** Such words, for a decoder that gives a list of messages. */
  LISTS,

  /** Generations of packets, of which some are forged. */
  PACKETS;

  /** Returns the name of what is counted. */
  public String trials() {
    return this == PACKETS ? "generations" : "words";
  }

  /** Returns the name of the amount of damage, as a flag and as a field. */
  public String damage() {
    return this == PACKETS ? "inject" : "rank";
  }

  /** Returns the name of a fate. */
  public String name(Fate fate) {
    return switch (fate) {
      case RIGHT -> this == PACKETS ? "delivered" : "decoded";
      case REFUSED -> this == PACKETS ? "lost" : "failed";
      case WRONG -> this == PACKETS ? "wrong" : "miscorrected";
    };
  }

  /** Returns the ways of coding that are compared. */
  public List<String> schemes() {
    return this == PACKETS ? List.of("gabidulin", "plain") : List.of("gabidulin");
  }
}
