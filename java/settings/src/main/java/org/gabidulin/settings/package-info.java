/** Codes of any family from named settings, and their simulations and Verilog. */
@NullMarked
package org.gabidulin.settings;

import org.jspecify.annotations.NullMarked;
