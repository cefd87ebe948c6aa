/** The command that writes the Verilog cores. */
@NullMarked
package org.gabidulin.cli.rtl;

import org.jspecify.annotations.NullMarked;
