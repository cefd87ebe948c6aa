package org.gabidulin.settings.families;

import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.jspecify.annotations.Nullable;

/** {@code --family cyclotomic}: codes over Q(ζ), whose elements are lists of p − 1 rationals. */
final class CyclotomicFamily extends ExactFamily<Cyclotomic, CyclotomicCode> {
  CyclotomicFamily() {
    super(
        "cyclotomic",
        "a cyclotomic code",
        Setting.of("p", "P", "cyclotomic: the field is Q(zeta_p)."),
        Setting.of("w", "W", "cyclotomic: a primitive root modulo p."));
  }

  @Override
  public boolean namesField(Fields flags) {
    return flags.has("p");
  }

  @Override
  public CyclotomicCode code(Fields settings) {
    int p = settings.integer("p");
    CyclotomicField field =
        settings.has("w") ? CyclotomicField.of(p, settings.integer("w")) : CyclotomicField.of(p);
    if (settings.integer("m", field.degree()) != field.degree()) {
      throw new IllegalArgumentException(
          "m must be p - 1 = %s, but is %s".formatted(field.degree(), settings.integer("m")));
    }
    if (!settings.has("points")) {
      return CyclotomicCode.of(field, settings.integer("n", field.degree()), settings.integer("k"));
    }
    List<Cyclotomic> points = settings.read("points", list -> elements(list, field::element));
    lengthOf(settings, points);
    return CyclotomicCode.of(field, points, settings.integer("k"));
  }

  @Override
  Cyclotomic element(CyclotomicCode code, List<Rational> coefficients) {
    return code.field().element(coefficients);
  }

  @Override
  Cyclotomic zero(CyclotomicCode code) {
    return code.field().zero();
  }

  @Override
  DecodeResult<Cyclotomic> decode(
      CyclotomicCode code,
      List<Cyclotomic> word,
      Erasures<Cyclotomic> erasures,
      @Nullable Consumer<Step<Cyclotomic>> observer) {
    if (observer == null) {
      return code.decode(word, erasures);
    }
    return erasures.equals(Erasures.<Cyclotomic>at())
        ? code.decode(word, observer)
        : ErasureDecoder.of(SkewRing.of(code.field(), 1), code.points(), code.k())
            .decode(word, erasures, observer);
  }

  @Override
  GaoDecoder<Cyclotomic> gao(CyclotomicCode code) {
    return GaoDecoder.of(SkewRing.of(code.field(), 1), code.points(), code.k());
  }

  @Override
  DecodeResult<Cyclotomic> decodeByGao(CyclotomicCode code, List<Cyclotomic> word) {
    return code.decodeByGao(word);
  }

  @Override
  public Facts facts(CyclotomicCode code) {
    CyclotomicField field = code.field();
    return new Facts(field, code.points())
        .with("family", name)
        .with("p", field.p())
        .with("w", field.w())
        .with("m", field.degree())
        .with("n", code.n())
        .with("k", code.k())
        .with("points", code.points())
        .with("distance", code.n() - code.k() + 1)
        .with("radius", code.radius());
  }
}
