package org.gabidulin.cli.commands.words;

import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.input.Fields;

/**
 * One way to answer a line: a family of codes, or a kind of decoding.
 *
 * @param name what messages call it, such as "list decoding"
 * @param serves whether it is the one for a line, given the line's fields over the flags
 * @param takes the settings and the fields of erasures that it heeds; any other is refused
 * @param opener makes a handler from the settings alone; lines with equal settings share it
 */
public record Mode(
    String name,
    Predicate<Fields> serves,
    Set<String> takes,
    BiFunction<Fields, Session, Handler> opener) {}
