/** The commands of low-rank matrix recovery, and their two kinds of file. */
@NullMarked
package org.gabidulin.cli.commands.lowrank;

import org.jspecify.annotations.NullMarked;
