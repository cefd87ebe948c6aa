/** The bytes of a packet and of the message that a generation carries. */
@NullMarked
package org.gabidulin.codes.packet.internal.wire;

import org.jspecify.annotations.NullMarked;
