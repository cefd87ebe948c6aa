package org.gabidulin.codes.packet.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.jspecify.annotations.Nullable;

/** The engines that work on this machine. */
public final class RowEngines {
  private static final List<RowEngine> USABLE = load();

  private RowEngines() {}

  private static List<RowEngine> load() {
    List<RowEngine> engines = new ArrayList<>();
    ServiceLoader.load(RowEngine.Provider.class, RowEngines.class.getClassLoader())
        .forEach(provider -> engines.addAll(provider.engines()));
    engines.add(new JavaRowEngine());
    return List.copyOf(engines);
  }

  /** Every usable engine, the fastest first. The last is the one in Java. */
  public static List<RowEngine> usable() {
    return USABLE;
  }

  /** The fastest that is of an engine, and within an instruction set if one is given. */
  public static RowEngine fastest(Engine engine, @Nullable InstructionSet widest) {
    if (!List.of(Engine.AUTO, Engine.GFNI, Engine.JAVA).contains(engine)) {
      throw new IllegalArgumentException(
          "packets take the engine auto, gfni or java, not " + engine);
    }
    List<String> names = USABLE.stream().map(RowEngine::name).toList();
    for (String name : names) {
      if ((engine == Engine.AUTO || name.endsWith(engine.toString()))
          && (widest == null || isWithin(name, widest))) {
        return USABLE.get(names.indexOf(name));
      }
    }
    throw new IllegalArgumentException(
        "the engine %s cannot serve packets here; there are %s"
            .formatted(engine, String.join(", ", names)));
  }

  /** A vector engine's name starts with its instruction set, as in avx2-gfni. */
  private static boolean isWithin(String name, InstructionSet widest) {
    return name.equals("java")
        || name.equals("portable")
        || name.startsWith(widest == InstructionSet.AVX512 ? "avx" : widest.toString());
  }
}
