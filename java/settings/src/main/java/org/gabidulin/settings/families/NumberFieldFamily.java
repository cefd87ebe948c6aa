package org.gabidulin.settings.families;

import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.numberfield.Algebraic;
import org.gabidulin.algebra.numberfield.NumberField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.numberfield.NumberFieldCode;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.jspecify.annotations.Nullable;

/** {@code --family numberfield}: codes over Q[x]/(P), with any automorphism. */
final class NumberFieldFamily extends ExactFamily<Algebraic, NumberFieldCode> {
  NumberFieldFamily() {
    super(
        "numberfield",
        "a code over a number field",
        Setting.of(
            "minimalPolynomial",
            "LIST",
            "numberfield: the monic P of Q[x]/(P), as rationals, lowest first."),
        Setting.of(
            "automorphism", "LIST", "numberfield: the image of x, as rationals, lowest first."));
  }

  @Override
  public boolean namesField(Fields flags) {
    return flags.has("minimalPolynomial");
  }

  @Override
  public NumberFieldCode code(Fields settings) {
    NumberField field =
        NumberField.of(
            settings.read("minimalPolynomial", ExactFamily::rationals),
            settings.read("automorphism", ExactFamily::rationals));
    if (settings.integer("m", field.degree()) != field.degree()) {
      throw new IllegalArgumentException(
          "m must be the automorphism's order, %s, but is %s"
              .formatted(field.degree(), settings.integer("m")));
    }
    if (!settings.has("points")) {
      return NumberFieldCode.of(
          field, settings.integer("n", field.degree()), settings.integer("k"));
    }
    List<Algebraic> points = settings.read("points", list -> elements(list, field::element));
    lengthOf(settings, points);
    return NumberFieldCode.of(field, points, settings.integer("k"));
  }

  @Override
  Algebraic element(NumberFieldCode code, List<Rational> coefficients) {
    return code.field().element(coefficients);
  }

  @Override
  Algebraic zero(NumberFieldCode code) {
    return code.field().zero();
  }

  @Override
  DecodeResult<Algebraic> decode(
      NumberFieldCode code,
      List<Algebraic> word,
      Erasures<Algebraic> erasures,
      @Nullable Consumer<Step<Algebraic>> observer) {
    Consumer<Step<Algebraic>> shown = observer == null ? step -> {} : observer;
    return erasures.equals(Erasures.<Algebraic>at())
        ? code.decode(word, shown)
        : ErasureDecoder.of(SkewRing.of(code.field(), 1), code.points(), code.k())
            .decode(word, erasures, shown);
  }

  @Override
  GaoDecoder<Algebraic> gao(NumberFieldCode code) {
    return GaoDecoder.of(SkewRing.of(code.field(), 1), code.points(), code.k());
  }

  @Override
  public Facts facts(NumberFieldCode code) {
    NumberField field = code.field();
    return new Facts(field, code.points())
        .with("family", name)
        .with("minimalPolynomial", field.minimalPolynomial())
        .with("automorphism", field.automorphism())
        .with("m", field.degree())
        .with("n", code.n())
        .with("k", code.k())
        .with("points", code.points())
        .with("distance", code.n() - code.k() + 1)
        .with("radius", code.radius());
  }
}
