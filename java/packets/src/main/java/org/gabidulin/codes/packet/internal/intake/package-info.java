/**
 * The receiving half of the network engine: packets from sources in, generations out. It has no
 * clock. Times are nanoseconds from the engine's start, so they compare as plain numbers.
 */
@NullMarked
package org.gabidulin.codes.packet.internal.intake;

import org.jspecify.annotations.NullMarked;
