/** The commands of low-rank matrix recovery, and their two kinds of file. */
@NullMarked
package org.gabidulin.cli.lowrank;

import org.jspecify.annotations.NullMarked;
