package org.gabidulin.settings.values;

import java.util.List;

/**
 * A flag, which a JSON field of the same name may give too.
 *
 * @param name the field's name, in camel case: {@code listSize} is the flag {@code --list-size}
 * @param label what the help calls the value
 * @param type what the value must be; most stay text until the field of their elements is known
 * @param description its line of the help
 * @param aliases further names of the flag
 */
public record Setting(
    String name, String label, Class<?> type, String description, List<String> aliases) {
  /** Returns a setting that takes text. */
  public static Setting of(String name, String label, String description, String... aliases) {
    return new Setting(name, label, String.class, description, List.of(aliases));
  }

  /** Returns a setting that is on or off. */
  public static Setting flag(String name, String description) {
    return of(name, "", description).as(boolean.class);
  }

  /** Returns this setting with a value that is checked as the command line is read. */
  public Setting as(Class<?> valueType) {
    return new Setting(name, label, valueType, description, aliases);
  }
}
