/**
 * The network engine on the JDK's own UDP sockets: a tunnel, a relay, and files. Each runs on the
 * thread that calls it, and stops with an {@link java.io.InterruptedIOException} if that is
 * interrupted.
 */
@NullMarked
package org.gabidulin.codes.packet.udp;

import org.jspecify.annotations.NullMarked;
