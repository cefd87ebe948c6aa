/** Prints results in each format. */
@NullMarked
package org.gabidulin.cli.output;

import org.jspecify.annotations.NullMarked;
