/** The commands that describe a code, the engines and their speed. */
@NullMarked
package org.gabidulin.cli.commands.reports;

import org.jspecify.annotations.NullMarked;
