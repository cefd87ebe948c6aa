package org.gabidulin.codes.packet.file;

import java.io.IOException;

/** The input held packets, but not exactly one whole file. The message says what is wrong. */
public final class LostFileException extends IOException {
  private static final long serialVersionUID = 1;

  LostFileException(String cause) {
    super(cause);
  }
}
