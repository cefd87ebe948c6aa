package org.gabidulin.sim;

import java.util.List;

/** What an experiment sends, with the words in which its results are told. */
public enum Subject {
  /** Words of a code, with an error of some rank. */
  WORDS("words", "rank", "decoded failed miscorrected", "gabidulin"),

  /** Generations of packets, of which some are forged. */
  PACKETS("generations", "inject", "delivered lost wrong", "gabidulin plain");

  private final String trials;
  private final String damage;
  private final String fates;
  private final String schemes;

  Subject(String trials, String damage, String fates, String schemes) {
    this.trials = trials;
    this.damage = damage;
    this.fates = fates;
    this.schemes = schemes;
  }

  /** Returns the name of what is counted. */
  public String trials() {
    return trials;
  }

  /** Returns the name of the amount of damage, as a flag and as a field. */
  public String damage() {
    return damage;
  }

  /** Returns the name of a fate. */
  public String name(Fate fate) {
    return List.of(fates.split(" ")).get(fate.ordinal());
  }

  /** Returns the ways of coding that are compared. */
  public List<String> schemes() {
    return List.of(schemes.split(" "));
  }
}
