package org.gabidulin.cli.commands.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.decoders.SubspaceModes;
import org.gabidulin.cli.decoders.TwistedModes;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.twisted.TwistedCode;

/**
 * What {@code info} says of a twisted, KK or MV code.
 *
 * @param facts by the names of their JSON fields; {@code --code} reads those that name the code
 */
record FamilyInfo(FiniteField field, List<Element> points, Map<String, Object> facts) {
  static boolean serves(Fields fields) {
    Family family = Family.of(fields);
    return family == Family.KK
        || family == Family.MV
        || (family == Family.GABIDULIN && TwistedModes.serves(fields));
  }

  static FamilyInfo of(Fields fields) {
    Family family = Family.of(fields);
    if (family == Family.GABIDULIN) {
      Settings.refuseOthers(fields, TwistedModes.SETTINGS, TwistedModes.NAME);
      return twisted(TwistedModes.code(fields));
    }
    Settings.refuseOthers(fields, SubspaceModes.settings(family), SubspaceModes.name(family));
    return family == Family.KK ? kk(SubspaceModes.kk(fields)) : mv(SubspaceModes.mv(fields));
  }

  private static FamilyInfo twisted(TwistedCode code) {
    GabidulinCode base = code.base();
    return madeOf("gabidulin", base)
        .with("eta", code.eta())
        .with("twist", code.twist())
        .with("distance", base.distance())
        .with("radius", base.radius());
  }

  private static FamilyInfo kk(KkCode code) {
    return madeOf("kk", code.base())
        .with("systematic", code.base().isSystematic())
        .with("distance", 2 * code.base().distance())
        .with("radius", code.radius());
  }

  /** Entry ρ of "mostAdded" is the most dimensions that may be added when ρ are lost. */
  private static FamilyInfo mv(MvCode code) {
    var mostAdded = new ArrayList<Integer>();
    for (int lost = 0; code.corrects(lost, 0); lost++) {
      int added = 0;
      while (code.corrects(lost, added + 1)) {
        added++;
      }
      mostAdded.add(added);
    }
    return over("mv", code.field(), code.m(), code.points())
        .with("l", code.l())
        .with("k", code.k())
        .with("listSize", code.listSize())
        .with("gamma", code.gamma())
        .with("alphas", code.points())
        .with("mostAdded", mostAdded);
  }

  private static FamilyInfo madeOf(String family, GabidulinCode base) {
    return over(family, base.field(), base.field().degree(), base.points())
        .with("n", base.n())
        .with("k", base.k())
        .with("s", base.s())
        .with("points", base.points());
  }

  private static FamilyInfo over(String family, FiniteField field, int m, List<Element> points) {
    return new FamilyInfo(field, points, new LinkedHashMap<>())
        .with("family", family)
        .with("q", InfoCommand.q(field))
        .with("m", m)
        .with("modulus", InfoCommand.modulus(field));
  }

  private FamilyInfo with(String name, Object value) {
    facts.put(name, value);
    return this;
  }

  void print(Results results) {
    if (results.format() == Format.JSON) {
      Json json = Json.of("family", facts.getOrDefault("family", ""));
      facts.forEach(json::and);
      results.print(json, "");
    } else {
      facts.forEach((name, value) -> InfoCommand.row(results, name, plain(value)));
    }
  }

  private static Object plain(Object value) {
    return value instanceof List<?> list
        ? String.join(" ", list.stream().map(Object::toString).toList())
        : value;
  }
}
