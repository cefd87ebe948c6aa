/** Skew polynomials, whose product is composition. */
@NullMarked
package org.gabidulin.algebra.skew;

import org.jspecify.annotations.NullMarked;
