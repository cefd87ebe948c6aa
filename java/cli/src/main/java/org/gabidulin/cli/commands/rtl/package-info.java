/** The command that writes the Verilog cores. */
@NullMarked
package org.gabidulin.cli.commands.rtl;

import org.jspecify.annotations.NullMarked;
