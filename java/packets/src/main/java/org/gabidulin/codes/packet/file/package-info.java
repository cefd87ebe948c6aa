/** Files of packets, as the commands {@code protect} and {@code recover} write and read them. */
@NullMarked
package org.gabidulin.codes.packet.file;

import org.jspecify.annotations.NullMarked;
