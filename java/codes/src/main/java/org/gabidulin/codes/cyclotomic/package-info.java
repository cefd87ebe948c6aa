/** Exact Gabidulin codes in characteristic zero. */
@NullMarked
package org.gabidulin.codes.cyclotomic;

import org.jspecify.annotations.NullMarked;
