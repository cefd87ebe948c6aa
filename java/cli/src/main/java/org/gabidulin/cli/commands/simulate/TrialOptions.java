package org.gabidulin.cli.commands.simulate;

import org.gabidulin.cli.options.Flags;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import picocli.CommandLine.Mixin;

/** The flags that say what damage is tried, and how often. */
final class TrialOptions {

  @Mixin
  private Flags flags =
      new Flags(
          Setting.of(
              "rank",
              "A..B",
              "The error's ranks, or the packets forged. Default: all.",
              "--inject"),
          Setting.of(
              "words",
              "N",
              "The trials for each rank, such as 1e8. Default: 10000.",
              "--generations"),
          Setting.of("seed", "S", "Fixes every count. Default: 1.").as(Long.class),
          Setting.of("shard", "I/N", "Run one of N shares; I runs from 0 to N-1, or from 1 to N."),
          Setting.of(
              "erasures",
              "G..H",
              "Missing positions; for kk and mv, dimensions lost; for --packets, packets lost.",
              "--lose"),
          Setting.of(
              "knownValues", "R..S", "Further values of the error, which the receiver knows."),
          Setting.flag("closest", "List the closest codewords, and report the lists' mean size."),
          Setting.of("radius", "R", "Likewise, for the codewords within rank R."),
          Setting.of(
              "budget", "ROWS", "The most rows that a search may try for a word. Default: 2^26."),
          Setting.flag("packets", "Send generations of packets, beside plain network coding."),
          Setting.of("payload", "BYTES", "With --packets: a payload."));

  Fields fields() {
    return flags.fields();
  }
}
