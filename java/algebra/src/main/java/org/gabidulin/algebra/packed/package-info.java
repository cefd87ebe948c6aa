/** Integers in packed bytes. Private to the library. */
@NullMarked
package org.gabidulin.algebra.packed;

import org.jspecify.annotations.NullMarked;
