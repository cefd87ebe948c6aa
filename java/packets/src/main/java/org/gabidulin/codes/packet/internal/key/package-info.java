/** What a shared key does: the handshake, and the sealing of messages with the JDK's ciphers. */
@NullMarked
package org.gabidulin.codes.packet.internal.key;

import org.jspecify.annotations.NullMarked;
