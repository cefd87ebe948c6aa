/**
 * Network coding that repairs lost and forged packets. A {@link
 * org.gabidulin.codes.packet.PacketEncoder} turns bytes into packets, a {@link
 * org.gabidulin.codes.packet.Recoder} mixes them on the way, and a {@link
 * org.gabidulin.codes.packet.PacketDecoder} gives the bytes back. Each of these belongs to one
 * thread at a time. This is error correction, not authentication.
 */
@NullMarked
package org.gabidulin.codes.packet;

import org.jspecify.annotations.NullMarked;
