/**
 * Conversations over a lossy network that may be polluted, with no I/O and no clock. An {@link
 * org.gabidulin.codes.packet.link.Endpoint} is either end, and a {@link
 * org.gabidulin.codes.packet.link.Relay} recodes in between.
 */
@NullMarked
package org.gabidulin.codes.packet.link;

import org.jspecify.annotations.NullMarked;
