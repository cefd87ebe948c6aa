package org.gabidulin.cli.frame;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.UnsupportedAddressTypeException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;

/** Turns what a command threw into one line for its user. */
public final class Failures {
  private Failures() {}

  /** Reports a failure, and returns the exit status. */
  public static int report(Throwable failure, Session session) {
    if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      return report(wrapper.getCause(), session);
    }
    String message = Objects.toString(failure.getMessage(), failure.getClass().getSimpleName());
    if (failure instanceof IOException
        && message.toLowerCase(Locale.ROOT).endsWith("broken pipe")) {
      return ExitStatus.CLOSED_PIPE;
    }
    session.note(explain(failure, message));
    return ExitStatus.BAD_INPUT;
  }

  private static String explain(Throwable failure, String message) {
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return message + ": a file of that name exists";
    } else if (failure instanceof CharConversionException) {
      return "the input is not text in UTF-8, UTF-16 or UTF-32";
    } else if (failure instanceof UnsupportedAddressTypeException) {
      return "an address is IPv6, which this machine or this Java has turned off; give an IPv4 one";
    } else if (message.equals("No space left on device")) {
      // Every other output puts its name first.
      return "standard output: " + message;
    } else if (failure instanceof IOException || failure instanceof IllegalArgumentException) {
      return message;
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory (" + message + "); allow more with, say, JAVA_OPTS=-Xmx4g";
    }
    return "internal error: " + failure;
  }
}
