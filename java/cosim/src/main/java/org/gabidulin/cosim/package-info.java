/** Writes the Verilog cores for a code, and simulates them with Verilator. */
@NullMarked
package org.gabidulin.cosim;

import org.jspecify.annotations.NullMarked;
