package org.gabidulin.settings.families;

import java.util.OptionalInt;
import java.util.Set;
import org.gabidulin.cosim.CoreOptions;
import org.gabidulin.cosim.DecoderKind;
import org.gabidulin.settings.values.Fields;

/** The settings that shape a code's Verilog cores. */
public final class CoreSettings {
  /** The settings that {@link #options} reads. */
  public static final Set<String> NAMES =
      Set.of("core", "erasures", "symbolsPerBeat", "output", "idBits", "radius");

  /** What a decoder gives. */
  public enum Output {
    MESSAGE,
    CODEWORD
  }

  private CoreSettings() {}

  /** Returns the options that some settings ask for. */
  public static CoreOptions options(Fields given) {
    boolean erasures = given.flag("erasures");
    DecoderKind kind =
        given.choice("core", erasures ? DecoderKind.ERASURES : DecoderKind.PIPELINED);
    if (erasures && kind != DecoderKind.ERASURES) {
      throw new IllegalArgumentException("--erasures and --core " + kind + " name two decoders");
    }
    return new CoreOptions(
        kind,
        given.integer("symbolsPerBeat", 1),
        given.choice("output", Output.MESSAGE) == Output.CODEWORD,
        given.integer("idBits", 0),
        given.has("radius") ? OptionalInt.of(given.integer("radius")) : OptionalInt.empty());
  }
}
