package org.gabidulin.cli.families;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.Flags;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name a code. They stay text until a family reads them. */
public final class CodeOptions {
  private final Set<FiniteField> announced = new HashSet<>();

  @Option(
      names = "--code",
      paramLabel = "FILE",
      description = "The code's flags, as a JSON object. Flags override it.")
  private @Nullable String file;

  @Mixin private Flags flags = new Flags(settings());

  private static Setting[] settings() {
    var all = new ArrayList<Setting>();
    all.add(Setting.of("family", "NAME", Families.names() + ". Default: gabidulin."));
    Families.ALL.forEach(family -> all.addAll(family.settings));
    all.add(
        Setting.of(
            "generator",
            "NAME",
            "What the input calls the modulus's root, if not a single letter."));
    all.add(
        Setting.of(
            "subfieldGenerator",
            "NAME",
            "What the input calls a^((q^m-1)/(q-1)), which generates GF(q)."));
    return all.toArray(Setting[]::new);
  }

  /** Returns the fields that name a code, of any family. */
  public Set<String> names() {
    return flags.names();
  }

  /** Returns the flags that were given, over the fields of the file. */
  public Fields fields(Session session) throws IOException {
    return (file == null ? Fields.NONE : read(session, file)).overriddenBy(flags.fields());
  }

  /** Returns the plain Gabidulin code that the flags name, and refuses any other family's. */
  public GabidulinCode plainCode(Session session) throws IOException {
    Fields fields = fields(session);
    Set<String> taken = Set.copyOf(FiniteFamily.SETTINGS.stream().map(Setting::name).toList());
    Settings.refuseOthers(fields, taken, "this command, which needs a plain Gabidulin code");
    GabidulinCode code = Families.PLAIN.code(fields);
    announce(code.field(), fields, session);
    return code;
  }

  /**
   * Says, once for a field, that its default modulus is one of our own. Another system's clean
   * words would decode under it without complaint, to other messages.
   */
  public void announce(@Nullable Field<?> any, Fields settings, Session session) {
    if (any instanceof FiniteField field
        && !settings.has("modulus")
        && field.primeDegree() > 1
        && !field.hasConwayModulus()
        && announced.add(field)) {
      session.note(
          ("GF(%s^%s) has no Conway polynomial in our table, so its modulus is %s; Sage, Magma and GAP"
                  + " may choose another: give --modulus to be sure")
              .formatted(field.characteristic(), field.primeDegree(), Polynomials.modulus(field)));
    }
  }

  private Fields read(Session session, String name) throws IOException {
    try (InputStream in = session.open(name)) {
      Fields object = Lines.object(in);
      object.values().keySet().forEach(this::refuseMisspelling);
      return object.only(names());
    } catch (IllegalArgumentException e) {
      throw Errors.at(name, e);
    }
  }

  /** Unknown fields are ignored, but a code with "Modulus" ignored would give wrong answers. */
  private void refuseMisspelling(String given) {
    for (String name : names()) {
      if (name.length() > 1
          && !name.equals(given)
          && name.equalsIgnoreCase(given.replaceAll("[-_ ]", ""))) {
        throw new IllegalArgumentException(
            "the field %s must be spelled \"%s\"".formatted(Errors.quote(given), name));
      }
    }
  }
}
