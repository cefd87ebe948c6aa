package org.gabidulin.codes.packet.internal.path;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Some packets of one size that wait on a path. Each is made when its turn comes. */
public interface Burst {
  int packetSize();

  /** How many have yet to leave. It may fall to 0 at any time. */
  int remaining();

  void next(ByteBuffer out);

  /** The latest packet has left, or the socket has refused it. */
  void left(@Nullable IOException refusal);

  /** Its path has failed, and will send no more of it. */
  void abandon();
}
