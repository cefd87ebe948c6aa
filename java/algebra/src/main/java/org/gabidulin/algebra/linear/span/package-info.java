/** The incremental span behind every rank and basis over a finite field. */
@NullMarked
package org.gabidulin.algebra.linear.span;

import org.jspecify.annotations.NullMarked;
