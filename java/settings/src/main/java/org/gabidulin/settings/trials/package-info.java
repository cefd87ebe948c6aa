/** Simulations from named settings, and their shards. */
@NullMarked
package org.gabidulin.settings.trials;

import org.jspecify.annotations.NullMarked;
