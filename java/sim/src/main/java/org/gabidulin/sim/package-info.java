/** Seeded experiments on random damage: their counts, the formulas for them, and plots. */
@NullMarked
package org.gabidulin.sim;

import org.jspecify.annotations.NullMarked;
