/** The commands that answer each word of their input. */
@NullMarked
package org.gabidulin.cli.commands.words;

import org.jspecify.annotations.NullMarked;
