package org.gabidulin.cli.commands.reports;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.CodeOptions;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Polynomial;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin info}. */
@Command(
    name = "info",
    description = "Describe a code: its distance, radius, rate, modulus, points and engine.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  gabidulin info --m 4 --k 2 --matrices"})
public final class InfoCommand implements Subcommand {
  private static final int LARGE_BATCH = 1 << 16;
  private static final MathContext SHOWN_DIGITS = new MathContext(4);

  @Mixin private CodeOptions codeOptions = new CodeOptions();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Option(names = "--matrices", description = "Add the generator and parity-check matrices.")
  private boolean matrices;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text (default); json, which --code reads; sage or magma, to define the field.")
  private Format format = Format.TEXT;

  @Override
  public int run(Session session) throws IOException {
    Fields fields = codeOptions.fields(session);
    if (FamilyInfo.serves(fields)) {
      return describe(FamilyInfo.of(fields.overriddenBy(engine.fields())), session);
    }
    GabidulinCode code = CodeOptions.plainCode(fields);
    Results results = new Results(session.out(), format).over(code.field(), null);
    try (var decoder = BatchDecoder.open(code, EngineOptions.batchOptions(engine.fields()))) {
      switch (format) {
        case TEXT -> text(code, decoder, results);
        case JSON -> results.print(json(code, decoder), "");
        case SAGE, MAGMA -> definitions(code, results);
        case RAW -> throw new IllegalArgumentException("--format raw does not apply to info");
      }
    }
    results.flush();
    return ExitStatus.DONE;
  }

  private int describe(FamilyInfo info, Session session) {
    if (matrices || format == Format.RAW) {
      throw new IllegalArgumentException(
          (matrices ? "--matrices" : "--format raw") + " does not apply to info on this family");
    }
    Results results = new Results(session.out(), format).over(info.field(), null);
    if (format == Format.SAGE || format == Format.MAGMA) {
      defineField(info.field(), info.points(), results);
    } else {
      info.print(results);
    }
    results.flush();
    return ExitStatus.DONE;
  }

  private void text(GabidulinCode code, BatchDecoder decoder, Results results) {
    FiniteField field = code.field();
    String conway = field.hasConwayModulus() ? " (Conway's)" : "";
    row(results, "field", "GF(" + field.q() + "^" + field.degree() + ")");
    row(results, "modulus", modulus(field) + " = " + modulusPolynomial(field) + conway);
    row(results, "n", code.n());
    row(results, "k", code.k());
    row(results, "s", code.s());
    row(results, "systematic", code.isSystematic());
    row(
        results,
        "points",
        String.join(" ", code.points().stream().map(Element::toString).toList()));
    row(results, "distance", code.distance());
    row(results, "radius", code.radius());
    row(results, "rate", ratio(BigInteger.valueOf(code.k()), BigInteger.valueOf(code.n())));
    row(results, "miscorrection", miscorrection(code) + " of random words decode");
    row(results, "engine", decoder.engine(LARGE_BATCH) + " on " + decoder.isa(LARGE_BATCH));
    row(results, "for one word", decoder.engine(1) + " on " + decoder.isa(1));
    if (matrices) {
      List<List<Element>> generator = generator(code);
      results.line("\ngenerator matrix");
      generator.forEach(results::line);
      results.line("\nparity-check matrix");
      Matrices.kernel(field, generator, code.n()).forEach(results::line);
    }
  }

  static void row(Results results, String name, Object value) {
    results.line("%-14s %s".formatted(name, value));
  }

  private Json json(GabidulinCode code, BatchDecoder decoder) {
    FiniteField field = code.field();
    Json json =
        Json.of("q", q(field))
            .and("m", field.degree())
            .and("modulus", modulus(field))
            .and("n", code.n())
            .and("k", code.k())
            .and("s", code.s())
            .and("systematic", code.isSystematic())
            .and("points", code.points())
            .and("distance", code.distance())
            .and("radius", code.radius())
            .and("rate", (double) code.k() / code.n())
            .and("miscorrection", miscorrection(code))
            .and("engine", decoder.engine(LARGE_BATCH))
            .and("isa", decoder.isa(LARGE_BATCH));
    if (matrices) {
      List<List<Element>> generator = generator(code);
      json.and("generatorMatrix", generator)
          .and("parityCheckMatrix", Matrices.kernel(field, generator, code.n()));
    }
    return json;
  }

  /** Defines the field and its generator {@code a}, in which results of this format are written. */
  private void defineField(FiniteField field, List<Element> points, Results results) {
    String template =
        format == Format.SAGE
            ? "x = polygen(GF(%1$s))\nF.<a> = GF(%1$s^%2$s, modulus=%3$s)"
            : "P<x> := PolynomialRing(GF(%1$s));\nF<a> := ext<GF(%1$s) | %3$s>;";
    results.line(
        template.formatted(field.characteristic(), field.primeDegree(), modulusPolynomial(field)));
    results.define("points", points);
  }

  private void definitions(GabidulinCode code, Results results) {
    FiniteField field = code.field();
    defineField(field, code.points(), results);
    if (matrices) {
      List<List<Element>> generator = generator(code);
      results.define("G", generator);
      results.define("H", Matrices.kernel(field, generator, code.n()));
    }
  }

  static Object q(FiniteField field) {
    return field.q().bitLength() < Integer.SIZE ? field.q().intValue() : field.q();
  }

  static String modulus(FiniteField field) {
    BigInteger modulus = field.modulus();
    return field.characteristic() == 2 ? "0x" + modulus.toString(16) : modulus.toString();
  }

  private static String modulusPolynomial(FiniteField field) {
    return Polynomial.of(field.modulus(), field.characteristic(), "x");
  }

  /** Row i is the codeword of the message whose entry i alone is 1. */
  private static List<List<Element>> generator(GabidulinCode code) {
    var rows = new ArrayList<List<Element>>();
    for (int i = 0; i < code.k(); i++) {
      var unit = new ArrayList<>(Collections.nCopies(code.k(), code.field().zero()));
      unit.set(i, code.field().one());
      rows.add(code.encode(unit));
    }
    return rows;
  }

  /** Returns the share of all words that lie within the radius of some codeword. */
  private static BigDecimal miscorrection(GabidulinCode code) {
    BigInteger ball = BigInteger.ZERO;
    for (int rank = 0; rank <= code.radius(); rank++) {
      ball = ball.add(RankErrors.count(code.field(), code.n(), rank));
    }
    return ratio(ball, code.field().order().pow(code.n() - code.k()));
  }

  private static BigDecimal ratio(BigInteger numerator, BigInteger denominator) {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), SHOWN_DIGITS);
  }
}
