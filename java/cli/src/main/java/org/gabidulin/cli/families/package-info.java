/** One file for each family of codes, and the list of them. */
@NullMarked
package org.gabidulin.cli.families;

import org.jspecify.annotations.NullMarked;
