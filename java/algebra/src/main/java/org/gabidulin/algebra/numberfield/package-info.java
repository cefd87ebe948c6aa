/** Any number field Q[x]/(P) with an automorphism, in exact arithmetic. */
@NullMarked
package org.gabidulin.algebra.numberfield;

import org.jspecify.annotations.NullMarked;
