package org.gabidulin.codes.packet.internal.common;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map of bounded size, which forgets the entry that was used least recently. */
public final class Recent<K, V> extends LinkedHashMap<K, V> {
  private final int most;

  public Recent(int most) {
    super(4, 0.75f, true);
    this.most = most;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > most;
  }
}
