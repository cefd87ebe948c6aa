package org.gabidulin.cli.handlers;

import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Answers the lines that share one code and one {@link Mode}. */
public interface Handler extends AutoCloseable {
  /**
   * Answers a line, now or at the next {@link #flush}. A word in plain text is the field {@code
   * message} for {@code encode}, and {@code received} for {@code decode}.
   *
   * @throws IllegalArgumentException if the line is bad; the caller adds its number
   */
  void handle(Fields line, Results results);

  /** Returns the field of the elements that it prints, or null if that is not finite. */
  @Nullable FiniteField field();

  /** Returns a short cut for further lines of plain integers, or null if it has none. */
  default @Nullable PlainLines shortCut(Envelope envelope, Results results) {
    return null;
  }

  /** Prints the answers that it has held back. */
  default void flush(Results results) {}

  @Override
  default void close() {}
}
