package org.gabidulin.cli.fuzz;

import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.input.PackedParser;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.settings.values.Fields;

/**
 * Reads any bytes with and without the short cut. Both must give the same words, settings and
 * refusal, and nothing but a refusal may be thrown.
 */
final class ReaderCheck {
  private static final String NAME = "received";
  private static final int LENGTH = 3;
  private static final List<FiniteField> FIELDS =
      List.of(
          FiniteField.of(2, 8),
          FiniteField.of(2, 13),
          FiniteField.of(2, 64),
          FiniteField.of(2, 67),
          FiniteField.of(2, 8, 0x11b),
          FiniteField.of(4, 4),
          FiniteField.of(3, 4),
          FiniteField.of(2, 1));

  private final FiniteField field;
  private final List<Object> seen = new ArrayList<>();

  private ReaderCheck(FiniteField field) {
    this.field = field;
  }

  /** The input's length chooses the field, so that a seed stays a plain text. */
  static void check(byte[] input) throws IOException {
    FiniteField field = FIELDS.get(input.length % FIELDS.size());
    List<Object> general = new ReaderCheck(field).read(input, false);
    List<Object> quick = new ReaderCheck(field).read(input, field.characteristic() == 2);
    if (!general.equals(quick)) {
      throw new AssertionError(field + ": " + general + " but by the short cut " + quick);
    }
  }

  private List<Object> read(byte[] input, boolean shortCut) throws IOException {
    var shape = new Lines.Shape(NAME, NAME, 1, LENGTH, 0);
    Lines lines;
    try {
      lines = new Lines(new ByteArrayInputStream(input), shape, seen::add);
    } catch (CharConversionException notText) {
      return List.of("not text");
    }
    try {
      for (Fields line = lines.next(); line != null; line = lines.next()) {
        Fields settings = line.without(List.of(NAME));
        readSettings(settings);
        List<Element> word = line.elements(NAME, field);
        Checks.length(NAME, word, LENGTH);
        seen.add(List.of(settings, word));
        if (shortCut) {
          lines.offer(envelope -> shortCut(envelope, settings));
        }
      }
    } catch (IllegalArgumentException e) {
      if (e.getClass() != IllegalArgumentException.class) {
        throw new AssertionError("a library's message would reach the user", e);
      }
      seen.add("line " + lines.line() + ": " + e.getMessage());
    }
    return seen;
  }

  private void readSettings(Fields settings) {
    settings.integer("k", 0);
    settings.flag("systematic");
    if (settings.has("modulus")) {
      settings.polynomial("modulus", field.characteristic());
    }
    if (settings.has("points")) {
      settings.elements("points", field);
    }
    if (settings.has("knownLocations")) {
      settings.rows("knownLocations", field);
    }
  }

  private PlainLines shortCut(Envelope envelope, Fields settings) {
    var parser = new PackedParser(field, LENGTH, envelope);
    byte[] packed = new byte[LENGTH * field.elementBytes()];
    return (bytes, from) -> {
      int next = parser.parse(bytes, from, packed, 0);
      if (next != PlainLines.DECLINED) {
        seen.add(List.of(settings, PackedWords.unpack(field, ByteBuffer.wrap(packed), 0, LENGTH)));
      }
      return next;
    };
  }
}
