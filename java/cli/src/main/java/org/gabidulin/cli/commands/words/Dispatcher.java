package org.gabidulin.cli.commands.words;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.options.CodeOptions;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.cli.text.output.Results;
import org.jspecify.annotations.Nullable;

/** Passes each line to the handler for its code and mode, and keeps the answers in order. */
final class Dispatcher implements AutoCloseable {
  private static final int CACHED_HANDLERS = 16;
  private static final Set<String> ERASURES = Set.of("knownValues", "knownLocations");

  /** These concern the whole run, so a line cannot change them. */
  private static final Set<String> FIXED = Set.of("format", "threads", "ranks");

  private record Key(String mode, Fields settings) {}

  private record Route(Handler handler, Results results, @Nullable MatrixForm matrices) {}

  private final Session session;
  private final Fields flags;
  private final List<Mode> modes;
  private final Set<String> settingNames;
  private final Fields flagSettings;
  private final String wordName;
  private final boolean decodes;
  private final Results results;
  private final Map<Key, Route> routes = new LinkedHashMap<>(CACHED_HANDLERS, 1, true);
  private @Nullable Route current;

  Dispatcher(Session session, Fields flags, WordCommand command, Results results) {
    this.session = session;
    this.flags = flags;
    this.modes = command.modes();
    this.wordName = command.wordName();
    this.settingNames = Settings.plus(CodeOptions.NAMES, command.settingNames());
    this.flagSettings = flags.only(settingNames);
    this.decodes = command instanceof DecodeCommand;
    this.results = results;
  }

  /** Answers a line, perhaps not before the next {@link #flush}. */
  void handle(Fields own) {
    // A list under this name is an answer of --closest, and not the switch.
    boolean answered = own.values().get("closest") instanceof Value.Items;
    Fields line =
        flags.overriddenBy(own.without(answered ? Settings.plus(FIXED, "closest") : FIXED));
    Fields settings = line.only(settingNames);
    Route route = route(line, settings);
    checkStatedModulus(line, route.handler.field());
    MatrixForm matrices = matricesRead(route);
    if (matrices != null) {
      line = matrices.toWord(line, wordName);
      // Only now can a missing position be seen.
      route = route(line, settings);
    }
    route.handler.handle(line, route.results);
  }

  private static void checkStatedModulus(Fields line, @Nullable FiniteField field) {
    if (field != null && line.has(Lines.STATED_MODULUS)) {
      BigInteger stated = line.bigInteger(Lines.STATED_MODULUS);
      if (!stated.equals(field.modulus())) {
        throw new IllegalArgumentException(
            "the title states another field than %s: give --modulus %s".formatted(field, stated));
      }
    }
  }

  /** Returns the short cut for lines like the last, or null if there is none. */
  @Nullable PlainLines shortCut(Envelope envelope) {
    return current == null || matricesRead(current) != null
        ? null
        : current.handler.shortCut(envelope, current.results);
  }

  /** A message is never a matrix. */
  private @Nullable MatrixForm matricesRead(Route route) {
    return wordName.equals("message") ? null : route.matrices;
  }

  /** Opens the handler for the flags alone, unless a line has been answered. */
  void checkFlags() {
    if (current == null) {
      route(flags, flagSettings);
    }
  }

  /** Returns the reader of packed words for the flags' code. */
  RawInput rawInput() {
    if (flags.flag("matrix")) {
      throw new IllegalArgumentException("--matrix does not apply to --format raw");
    }
    Route route = route(flags, flagSettings);
    return new RawInput((BatchHandler) route.handler, route.results);
  }

  private Route route(Fields line, Fields settings) {
    Mode mode = modeOf(line);
    var key = new Key(mode.name(), settings);
    Route route = routes.get(key);
    if (route == null || current == null || route.handler != current.handler) {
      flush();
    }
    if (decodes) {
      Settings.refuseOthers(line.only(ERASURES), mode.takes(), mode.name());
    }
    if (route == null) {
      route = open(mode, key.settings);
      routes.put(key, route);
      if (routes.size() > CACHED_HANDLERS) {
        Iterator<Route> leastRecent = routes.values().iterator();
        leastRecent.next().handler.close();
        leastRecent.remove();
      }
    }
    current = route;
    return route;
  }

  private Mode modeOf(Fields line) {
    for (Mode mode : modes) {
      if (mode.serves().test(line)) {
        return mode;
      }
    }
    throw new IllegalStateException("the last mode must serve every line");
  }

  private Route open(Mode mode, Fields settings) {
    boolean words = Family.of(settings) == Family.GABIDULIN;
    Set<String> taken = words ? Settings.plus(mode.takes(), "matrix", "basis") : mode.takes();
    Settings.refuseOthers(settings, taken, mode.name());
    Handler handler = mode.opener().apply(settings, session);
    FiniteField field = handler.field();
    MatrixForm matrices = field == null ? null : MatrixForm.of(settings, field);
    return new Route(
        handler, results.over(field, matrices == null ? null : matrices.basis()), matrices);
  }

  /** Has every line so far answered, into the results' buffer. */
  void flush() {
    if (current != null) {
      current.handler.flush(current.results);
    }
  }

  @Override
  public void close() {
    routes.values().forEach(route -> route.handler.close());
  }
}
