/** Which packets and generations are held, and when a generation is tried. */
@NullMarked
package org.gabidulin.codes.packet.internal.admission;

import org.jspecify.annotations.NullMarked;
