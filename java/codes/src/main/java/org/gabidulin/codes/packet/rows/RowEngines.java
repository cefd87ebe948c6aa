package org.gabidulin.codes.packet.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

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
}
