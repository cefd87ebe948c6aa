/** Computing in Q(ζ) by way of integers and primes; for the codes module alone. */
@NullMarked
package org.gabidulin.algebra.modular;

import org.jspecify.annotations.NullMarked;
