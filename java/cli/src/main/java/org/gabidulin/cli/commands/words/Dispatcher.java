package org.gabidulin.cli.commands.words;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.handlers.ErrorAnswers;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.RawInput;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;
import org.gabidulin.settings.values.Spellings;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/** Passes each line to the handler for its code and mode, and keeps the answers in order. */
final class Dispatcher implements AutoCloseable {
  private static final int CACHED_HANDLERS = 16;
  private static final Set<String> ERASURES = Set.of("knownValues", "knownLocations");

  /** These concern the whole run, so a line cannot change them. */
  private static final Set<String> FIXED =
      Set.of("format", "threads", "ranks", "syndrome", "error");

  private record Key(String mode, Fields settings) {}

  private record Route(Handler handler, Results results, @Nullable MatrixForm matrices) {}

  private final Session session;
  private final Fields flags;
  private final WordCommand command;
  private final Set<String> settingNames = new HashSet<>();
  private final Fields flagSettings;
  private final Results results;
  private final Spellings spellings;
  private final Map<Key, Route> routes = new LinkedHashMap<>(CACHED_HANDLERS, 1, true);
  private @Nullable Route current;

  Dispatcher(Session session, Fields flags, WordCommand command, Results results) {
    this.session = session;
    this.flags = flags;
    this.command = command;
    List.of(command.code.names(), command.forms.names(), command.own.names())
        .forEach(settingNames::addAll);
    this.flagSettings = flags.only(settingNames);
    this.results = results;
    this.spellings = new Spellings(Settings.plus(settingNames, ERASURES.toArray(String[]::new)));
  }

  /** Answers a line, perhaps not before the next {@link #flush}. */
  void handle(Fields own) {
    own.values().keySet().forEach(spellings::check);
    // A list under this name is an answer of --closest, and not the switch.
    boolean answered = own.values().get("closest") instanceof Value.Items;
    Fields line =
        flags.overriddenBy(own.without(answered ? Settings.plus(FIXED, "closest") : FIXED));
    String wordName = command.wordName;
    if (flags.flag("syndrome")) {
      wordName = ErrorAnswers.SYNDROME;
      line = line.without(List.of("received")).with(wordName, own.values().get("syndrome"));
    }
    Fields settings = line.only(settingNames);
    Route route = route(line, settings);
    checkStatedModulus(line, route.handler.field());
    MatrixForm matrices = matricesRead(route);
    if (matrices != null) {
      line =
          matrices.toWord(
              line, wordName, command instanceof DecodeCommand && !flags.flag("syndrome"));
      // Only now can a missing position be seen.
      route = route(line, settings);
    }
    answer(route, line);
  }

  /** One word of an exact or a list code can take minutes. Batches and searches have their bars. */
  private void answer(Route route, Fields line) {
    if (route.handler instanceof LineHandler) {
      Progress.during(
          session,
          "one word",
          () -> {
            route.handler.handle(line, route.results);
            return line;
          });
    } else {
      route.handler.handle(line, route.results);
    }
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
    return command.wordName.equals("message") ? null : route.matrices;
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
    return new RawInput(route.handler, route.results);
  }

  private Route route(Fields line, Fields settings) {
    Family<?, ?, ?> family = Families.of(line);
    Mode mode = command.mode(Modes.of(family), line);
    var key = new Key(mode.name(), settings);
    Route route = routes.get(key);
    if (route == null || current == null || route.handler != current.handler) {
      flush();
    }
    if (command instanceof DecodeCommand) {
      Settings.refuseOthers(line.only(ERASURES), mode.takes(), mode.name());
    }
    if (route == null) {
      route = open(family, mode, key.settings);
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

  private Route open(Family<?, ?, ?> family, Mode mode, Fields settings) {
    boolean elements = family.depth(false) == 1;
    family.allow(
        settings,
        mode.name(),
        elements ? Settings.plus(mode.takes(), "matrix", "basis") : mode.takes());
    Handler handler =
        Progress.during(session, "the code", () -> mode.opener().apply(settings, session));
    FiniteField field = handler.field();
    try {
      Families.requireModulus(field, settings);
    } catch (IllegalArgumentException e) {
      handler.close();
      throw e;
    }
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
