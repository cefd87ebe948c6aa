package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Value;

/** The families of codes. */
public final class Families {
  /** Plain Gabidulin codes, the default. */
  static final GabidulinFamily PLAIN = new GabidulinFamily();

  /** In the order of the help. Of those that serve some fields, the last is taken. */
  static final List<Family<?, ?, ?>> ALL =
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

  static String names() {
    return String.join(", ", ALL.stream().map(family -> family.name).distinct().toList());
  }
}
