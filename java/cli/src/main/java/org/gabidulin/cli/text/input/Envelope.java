package org.gabidulin.cli.text.input;

/**
 * All of a line but its word: nothing for plain text, and for a JSON object the text on either side
 * of the array. Lines with equal envelopes name the same code, so only the first need be read
 * whole.
 */
public record Envelope(String before, String after) {
  static final Envelope NONE = new Envelope("", "");
}
