/** A damaging network, and plain network coding to compare with. */
@NullMarked
package org.gabidulin.sim.channel;

import org.jspecify.annotations.NullMarked;
