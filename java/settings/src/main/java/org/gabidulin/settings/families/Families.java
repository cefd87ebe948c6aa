package org.gabidulin.settings.families;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gabidulin.algebra.field.Field;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.DefaultModulus;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.settings.values.Spellings;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/** The families of codes. */
public final class Families {
  /** Plain Gabidulin codes, the default. */
  private static final GabidulinFamily PLAIN = new GabidulinFamily();

  /** In the order of the help. Of those that serve some fields, the last is taken. */
  public static final List<Family<?, ?, ?>> ALL =
      List.of(
          PLAIN,
          new TwistedFamily(),
          new KkFamily(),
          new MvFamily(),
          new CyclotomicFamily(),
          new AugmentedFamily(),
          new InterleavedFamily(),
          new NumberFieldFamily());

  private Families() {}

  /** Returns the family that some fields name. */
  public static Family<?, ?, ?> of(Fields fields) {
    String name = fields.has("family") ? fields.read("family", Value::text) : PLAIN.name;
    for (int i = ALL.size() - 1; i >= 0; i--) {
      if (ALL.get(i).name.equalsIgnoreCase(name) && ALL.get(i).serves(fields)) {
        return ALL.get(i);
      }
    }
    throw new IllegalArgumentException(
        "family must be one of %s, but is %s".formatted(names(), Errors.quote(name)));
  }

  private static String names() {
    return String.join(", ", ALL.stream().map(family -> family.name).distinct().toList());
  }

  /** Returns the settings that name a code, of any family. Some come more than once. */
  public static List<Setting> settings() {
    var all = new ArrayList<Setting>();
    all.add(Setting.of("family", "NAME", names() + ". Default: gabidulin."));
    ALL.forEach(family -> all.addAll(family.settings));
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
    return all;
  }

  /** Refuses to read or write words under a default modulus that Sage does not share. */
  public static void requireModulus(@Nullable Field<?> any, Fields settings) {
    if (any instanceof FiniteField field && !settings.has("modulus")) {
      DefaultModulus.require(field);
    }
  }

  /** Returns the plain Gabidulin code that some settings name, for a user that takes no other. */
  public static GabidulinCode plainCode(Fields given, String user) {
    Set<String> taken = Set.copyOf(FiniteFamily.SETTINGS.stream().map(Setting::name).toList());
    Settings.refuseOthers(given, taken, user + ", which needs a plain Gabidulin code");
    GabidulinCode code = PLAIN.code(given);
    requireModulus(code.field(), given);
    return code;
  }

  /**
   * Returns the settings in what {@code info} printed, to which {@code more} may add. Any other
   * field is refused, since a setting under a wrong name would give another code.
   */
  public static Fields stored(Fields object, Fields more) {
    List<String> names = settings().stream().map(Setting::name).toList();
    var unknown = new TreeSet<>(object.without(names).values().keySet());
    unknown.forEach(new Spellings(names)::check);
    if (!unknown.isEmpty()) {
      Fields code = Fields.NONE.with("k", 1).overriddenBy(more).overriddenBy(object.only(names));
      unknown.removeAll(of(code).info(code).matrices(List.of(), List.of()).json().keySet());
    }
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          "the field %s is no setting of a code: remove it, or name it as the flag is named, such as \"modulus\""
              .formatted(Errors.quote(unknown.first())));
    }
    return object.only(names);
  }
}
