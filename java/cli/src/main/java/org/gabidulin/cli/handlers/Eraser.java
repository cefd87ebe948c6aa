package org.gabidulin.cli.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.settings.values.Fields;

/** Damages words with erasures, and prints them as {@code decode} reads them. */
public final class Eraser implements Handler {
  private final GabidulinCode code;
  private final ErasureChannel channel;
  private final SplittableRandom random;
  private final int rank;

  /** Takes the rank of the rest of the error from the settings; it is 0 unless given. */
  public Eraser(
      GabidulinCode code, Fields settings, ErasureChannel channel, SplittableRandom random) {
    this.code = code;
    this.channel = channel;
    this.random = random;
    rank = settings.integer("rank", 0);
    channel.check(code.field(), code.n(), rank);
    if (settings.flag("matrix")
        || settings.is("format", "sage")
        || settings.is("format", "magma")) {
      throw new IllegalArgumentException("erasures are printed only as lists, in text or JSON");
    }
  }

  @Override
  public FiniteField field() {
    return code.field();
  }

  @Override
  public void handle(Fields line, Results results) {
    List<Element> sent = line.elements("codeword", field());
    Checks.length("codeword", sent, code.n());
    ErasureChannel.Received received = channel.transmit(field(), sent, rank, random);
    Erasures<Element> erasures = received.erasures();
    var entries = new ArrayList<Object>(received.word());
    erasures.missing().forEach(i -> entries.set(i, Json.MISSING));
    boolean told = channel.knownValues() + channel.knownLocations() > 0;
    Json json =
        Json.of("received", entries)
            .and("knownValues", channel.knownValues() == 0 ? null : erasures.knownValues())
            .and(
                "knownLocations", channel.knownLocations() == 0 ? null : erasures.knownLocations());
    // Plain text has no place for what the receiver is told.
    results.print(json, told ? json : entries);
  }
}
