package org.gabidulin.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives a command some settings as flags, when it is a picocli mixin of that command. */
@Command
public final class Flags {
  private final Map<String, OptionSpec> options = new LinkedHashMap<>();

  /** Takes the settings in the order of the help. Of several with one name, the first counts. */
  public Flags(Setting... settings) {
    for (Setting setting : settings) {
      options.computeIfAbsent(setting.name(), name -> option(setting));
    }
  }

  private static OptionSpec option(Setting setting) {
    String[] names =
        Stream.concat(Stream.of(Fields.flagOf(setting.name())), setting.aliases().stream())
            .toArray(String[]::new);
    return OptionSpec.builder(names)
        .paramLabel(setting.label())
        .type(setting.type())
        .description(setting.description())
        .build();
  }

  @Spec
  void declare(CommandSpec command) {
    options.values().forEach(command::addOption);
  }

  /** Returns the names of the settings. */
  public Set<String> names() {
    return options.keySet();
  }

  /** Returns the flags that were given. */
  public Fields fields() {
    Fields given = Fields.NONE;
    for (Map.Entry<String, OptionSpec> option : options.entrySet()) {
      Object value = option.getValue().getValue();
      given = given.with(option.getKey(), Boolean.FALSE.equals(value) ? null : value);
    }
    return given;
  }
}
