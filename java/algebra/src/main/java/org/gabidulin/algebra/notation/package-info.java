/** Numbers, polynomials and field elements, as people and other systems write them. */
@NullMarked
package org.gabidulin.algebra.notation;

import org.jspecify.annotations.NullMarked;
