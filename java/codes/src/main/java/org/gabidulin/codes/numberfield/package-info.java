/** Exact Gabidulin codes over any cyclic extension of number fields. */
@NullMarked
package org.gabidulin.codes.numberfield;

import org.jspecify.annotations.NullMarked;
