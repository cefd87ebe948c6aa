/** The {@code simulate} command, and the tables that it writes and merges. */
@NullMarked
package org.gabidulin.cli.commands.simulate;

import org.jspecify.annotations.NullMarked;
