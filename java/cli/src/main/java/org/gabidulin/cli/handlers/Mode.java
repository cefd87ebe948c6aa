package org.gabidulin.cli.handlers;

import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.settings.values.Fields;

/**
 * One way to answer a line, such as a kind of decoding.
 *
 * @param name what messages call it, such as "list decoding"
 * @param takes the settings and the fields of erasures that it heeds, beside its family's
 * @param opener makes a handler from the settings alone; lines with equal settings share it
 */
public record Mode(String name, Set<String> takes, BiFunction<Fields, Session, Handler> opener) {
  /** Returns a mode whose handlers need no session. */
  public static Mode of(String name, Function<Fields, Handler> opener, String... takes) {
    return new Mode(name, Set.of(takes), (settings, session) -> opener.apply(settings));
  }
}
