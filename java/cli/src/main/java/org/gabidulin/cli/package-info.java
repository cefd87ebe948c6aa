/** The command line's entry point. */
@NullMarked
package org.gabidulin.cli;

import org.jspecify.annotations.NullMarked;
