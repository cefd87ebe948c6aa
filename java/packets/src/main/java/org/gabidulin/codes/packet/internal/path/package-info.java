/** The layer of paths: a peer's addresses, and when a packet may leave. It knows no coding. */
@NullMarked
package org.gabidulin.codes.packet.internal.path;

import org.jspecify.annotations.NullMarked;
