package org.gabidulin.cli.options;

import java.util.Locale;
import picocli.CommandLine.Option;

/** {@code --format}, for a command that prints a report rather than words. */
public final class FormatOption {
  private enum Style {
    TEXT,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(names = "--format", paramLabel = "NAME", description = "text (default) or json.")
  private Style style = Style.TEXT;

  /** Returns whether the report is to be JSON. */
  public boolean json() {
    return style == Style.JSON;
  }
}
