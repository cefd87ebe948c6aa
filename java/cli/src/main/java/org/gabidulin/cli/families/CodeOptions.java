package org.gabidulin.cli.families;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.DefaultModulus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.Flags;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.options.Spellings;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name a code. They stay text until a family reads them. */
public final class CodeOptions {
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
    requireModulus(code.field(), fields);
    return code;
  }

  /** Refuses to read or write words under a default modulus that Sage does not share. */
  public static void requireModulus(@Nullable Field<?> any, Fields settings) {
    if (any instanceof FiniteField field && !settings.has("modulus")) {
      DefaultModulus.require(field);
    }
  }

  private Fields read(Session session, String name) throws IOException {
    try (InputStream in = session.open(name)) {
      Fields object = Lines.object(in);
      refuseUnknown(object);
      return object.only(names());
    } catch (IllegalArgumentException e) {
      throw Errors.at(name, e);
    }
  }

  /** A setting under a wrong name would give another code. What info prints may stay. */
  private void refuseUnknown(Fields object) {
    var unknown = new TreeSet<>(object.without(names()).values().keySet());
    unknown.forEach(new Spellings(names())::check);
    if (!unknown.isEmpty()) {
      Fields code =
          Fields.NONE.with("k", 1).overriddenBy(flags.fields()).overriddenBy(object.only(names()));
      unknown.removeAll(Families.of(code).info(code).matrices(List.of(), List.of()).names());
    }
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          "the field %s is no setting of a code: remove it, or name it as the flag is named, such as \"modulus\""
              .formatted(Errors.quote(unknown.first())));
    }
  }
}
