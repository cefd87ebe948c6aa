package org.gabidulin.cli.decoders;

import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.commands.words.Handler;
import org.gabidulin.cli.commands.words.Mode;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.twisted.TwistedCode;

/** Twisted codes: those with {@code --eta} or {@code --twist}. */
public final class TwistedModes {
  /** The settings that {@link #code} reads. */
  public static final Set<String> SETTINGS = Settings.plus(Codes.GABIDULIN, "eta", "twist");

  /** What messages call this family. */
  public static final String NAME = "a twisted code";

  /** The mode of {@code encode}. */
  public static final Mode ENCODE =
      new Mode(
          NAME, TwistedModes::serves, SETTINGS, (settings, session) -> encoder(code(settings)));

  /** The mode of {@code decode}. */
  public static final Mode DECODE =
      new Mode(
          NAME,
          TwistedModes::serves,
          Settings.plus(SETTINGS, "trace"),
          (settings, session) -> decoder(code(settings)));

  private TwistedModes() {}

  /** Returns whether some fields name a twisted code. */
  public static boolean serves(Fields fields) {
    boolean eta = fields.has("eta") && !fields.is("eta", "0") && !fields.is("eta", "0x0");
    return eta || (fields.has("twist") && !fields.is("twist", "0"));
  }

  /** Returns the code. */
  public static TwistedCode code(Fields settings) {
    GabidulinCode base = Codes.gabidulin(settings);
    Element eta = settings.has("eta") ? settings.element("eta", base.field()) : base.field().zero();
    return TwistedCode.of(base, eta, settings.integer("twist", 0));
  }

  private static Handler encoder(TwistedCode code) {
    return LineHandler.encoding(code.base().field(), code::encode);
  }

  private static Handler decoder(TwistedCode code) {
    FiniteField field = code.base().field();
    return LineHandler.decoding(
        field,
        (line, observer) -> code.decode(LineHandler.wholeWord(line, field, NAME), observer),
        code::encode);
  }
}
