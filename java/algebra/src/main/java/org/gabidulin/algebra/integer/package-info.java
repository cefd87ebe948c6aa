/** Primes, and vectors and matrices of integers: what every kind of field stands on. */
@NullMarked
package org.gabidulin.algebra.integer;

import org.jspecify.annotations.NullMarked;
