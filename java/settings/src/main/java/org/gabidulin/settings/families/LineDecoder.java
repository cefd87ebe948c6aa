package org.gabidulin.settings.families;

import java.util.function.Consumer;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.settings.values.Fields;

/**
 * Decodes the word in a line's field {@code received}, with whatever erasures the line has.
 *
 * @param <M> the type of a message's entries
 */
@FunctionalInterface
public interface LineDecoder<M> {
  /** If the line asks for a trace, the observer gets each {@code Step} or {@code GaoStep}. */
  DecodeResult<M> decode(Fields line, Consumer<Object> observer);
}
