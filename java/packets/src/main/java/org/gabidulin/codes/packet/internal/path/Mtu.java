package org.gabidulin.codes.packet.internal.path;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import org.gabidulin.codes.packet.internal.common.Settings;
import org.gabidulin.codes.packet.internal.common.Timers;

/**
 * The largest packet that a path carries. It starts at a size that every path takes, and rises only
 * when a padded ping of a larger size is answered. When large packets are being lost it asks again,
 * and falls back if no answer comes.
 */
final class Mtu {
  /** The least that IPv6 allows. */
  private static final int SAFE = 1280;

  /** The most that UDP carries in an Ethernet frame. A larger format is taken at its word. */
  private static final int ETHERNET = 1472;

  private static final int WORTH_SEEKING = 34;
  private static final int TRIES_TO_RISE = 3;
  private static final int TRIES_TO_STAY = 6;
  private static final long TRUST = 250 * Timers.MILLISECOND;
  private static final long SEEK_AGAIN = 30 * Timers.SECOND;

  final int floor;
  int size;

  private final int ceiling;

  /** The most that has not failed, and when a size last did. */
  private int hope;

  private long failedAt;
  private long confirmedAt;
  private int probe;
  private int tries;
  private long nextProbe;

  /** Whether a packet has been near the size since that was last confirmed, or above the floor. */
  private boolean pressed;

  private boolean doubted;

  /** The largest packet that has left since one of its size was reported. */
  private int unproven;

  Mtu(Settings settings, InetSocketAddress address) {
    int headers = address.getAddress() instanceof Inet4Address ? 28 : 48;
    int format = settings.largest.packetSize();
    this.ceiling = settings.mtu > 0 ? Math.min(format, settings.mtu - headers) : format;
    boolean stated = format > ETHERNET || (settings.oneWay && settings.mtu > 0);
    this.floor = stated ? ceiling : Math.min(ceiling, SAFE - 48);
    this.size = floor;
    this.hope = ceiling;
  }

  void sent(int bytes) {
    pressed |= bytes > floor - floor / 8;
    unproven = Math.max(unproven, bytes);
  }

  /** A report of a packet that is as large as any of late does what a ping would do. */
  void arrived(int bytes, long now) {
    if (bytes >= unproven) {
      unproven = 0;
      confirmedAt = now;
      doubted = false;
      probe = probe <= size ? 0 : probe;
    }
  }

  void lost(long now) {
    doubted |= pressed && size > floor && now - confirmedAt > TRUST;
  }

  /** The size of the ping that should leave now, or 0. */
  int due(long now, long patience) {
    if (now < nextProbe) {
      return 0;
    }
    if (probe > 0 && tries == (probe <= size ? TRIES_TO_STAY : TRIES_TO_RISE)) {
      size = probe <= size ? floor : size;
      unproven = 0;
      hope = probe - 1;
      failedAt = now;
      probe = 0;
      doubted = false;
    }
    if (probe == 0) {
      hope = now - failedAt > SEEK_AGAIN ? ceiling : hope;
      boolean seeks = pressed && hope - size >= (hope == ceiling ? 1 : WORTH_SEEKING);
      probe = doubted ? size : !seeks ? 0 : hope == ceiling ? hope : (size + hope + 1) / 2;
      tries = 0;
    }
    tries++;
    nextProbe = probe == 0 ? 0 : now + patience;
    return probe;
  }

  void answered(long bytes, long now) {
    if (probe > 0 && bytes >= probe) {
      size = probe;
      probe = 0;
      nextProbe = 0;
      confirmedAt = now;
      pressed = false;
      doubted = false;
    }
  }
}
