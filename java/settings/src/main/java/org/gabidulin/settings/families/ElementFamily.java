package org.gabidulin.settings.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;

/**
 * A family whose words are at most m elements.
 *
 * @param <C> the type of its codes
 */
public abstract class ElementFamily<C extends Code<Element, Element> & Decoder<Element, ?>>
    extends FiniteFamily<Element, C> {
  ElementFamily(String title, Setting... more) {
    super("gabidulin", title, SETTINGS, more);
  }

  @Override
  public final List<Element> word(C code, Fields line, String field) {
    return line.elements(field, (FiniteField) code.field());
  }

  /** Flags that name a whole code are checked here, before anybody types a word. */
  @Override
  public final int length(Fields flags) {
    return flags.has("m") && flags.has("k") ? gabidulin(flags).n() : super.length(flags);
  }
}
