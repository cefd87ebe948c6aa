/** The parts of a file of packets: finding the packets, and judging what they hold. */
@NullMarked
package org.gabidulin.codes.packet.internal.file;

import org.jspecify.annotations.NullMarked;
