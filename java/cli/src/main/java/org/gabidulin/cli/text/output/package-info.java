/** Prints results in each format. */
@NullMarked
package org.gabidulin.cli.text.output;

import org.jspecify.annotations.NullMarked;
