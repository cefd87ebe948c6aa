package org.gabidulin.cli.families;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.Flags;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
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

  @Mixin private Flags flags = new Flags(Families.settings().toArray(Setting[]::new));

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
    return Families.plainCode(fields(session), "this command");
  }

  private Fields read(Session session, String name) throws IOException {
    try (InputStream in = session.open(name)) {
      return Families.stored(Lines.object(in), flags.fields());
    } catch (IllegalArgumentException e) {
      throw Errors.at(name, e);
    }
  }
}
