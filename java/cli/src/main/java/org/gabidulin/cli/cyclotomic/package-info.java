/** Codes over Q(ζ) in {@code encode} and {@code decode}. */
@NullMarked
package org.gabidulin.cli.cyclotomic;

import org.jspecify.annotations.NullMarked;
