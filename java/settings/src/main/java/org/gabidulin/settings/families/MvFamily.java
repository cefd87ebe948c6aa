package org.gabidulin.settings.families;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.WordExperiment;

/** {@code --family mv}. */
public final class MvFamily extends SubspaceFamily<MvCode> {
  MvFamily() {
    super(
        "mv",
        "an MV code",
        List.of(Q, M, K, MODULUS),
        Setting.of("l", "L", "mv: the dimension of a codeword. Default: 1."),
        Setting.of("listSize", "L", "mv: the most messages in a list."),
        Setting.of("gamma", "ELEMENT", "mv: a normal element."));
  }

  @Override
  public MvCode code(Fields settings) {
    int m = settings.integer("m");
    int l = settings.integer("l", 1);
    if (m < 1 || l < 1 || (long) m * l > FiniteField.MAX_BITS) {
      throw new IllegalArgumentException(
          "m and l must be positive, and m*l at most %s, but they are %s and %s"
              .formatted(FiniteField.MAX_BITS, m, l));
    }
    FiniteField field = field(settings, m * l);
    int k = settings.integer("k");
    int listSize = settings.integer("listSize");
    return settings.has("gamma")
        ? MvCode.of(field, l, k, listSize, settings.element("gamma", field))
        : MvCode.of(field, l, k, listSize);
  }

  /** Entry ρ of "mostAdded" is the most dimensions that may be added when ρ are lost. */
  @Override
  public Facts facts(MvCode code) {
    List<Integer> mostAdded =
        IntStream.iterate(code.radius(), added -> added >= 0, added -> added - code.listSize())
            .boxed()
            .toList();
    return facts(code.field(), code.m(), code.points())
        .with("l", code.l())
        .with("k", code.k())
        .with("listSize", code.listSize())
        .with("gamma", code.gamma())
        .with("alphas", code.points())
        .json("rate", code.rate())
        .text(
            "rate", BigDecimal.valueOf(code.rate()).round(Facts.SHOWN_DIGITS).stripTrailingZeros())
        .with("mostAdded", mostAdded);
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.mv(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineSettings.batchOptions(settings));
  }

  @Override
  public LineDecoder<Element> lineDecoder(MvCode code, Fields given) {
    throw new IllegalArgumentException(title + " has a list of messages for a word, and not one");
  }
}
