/** Exact arithmetic in the rationals and in the cyclotomic fields Q(ζ). */
@NullMarked
package org.gabidulin.algebra.cyclotomic;

import org.jspecify.annotations.NullMarked;
