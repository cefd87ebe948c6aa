/**
 * What every layer of the stack shares: settings, alarms and counts. Times are nanoseconds from an
 * engine's start, so they compare as plain numbers.
 */
@NullMarked
package org.gabidulin.codes.packet.internal.common;

import org.jspecify.annotations.NullMarked;
