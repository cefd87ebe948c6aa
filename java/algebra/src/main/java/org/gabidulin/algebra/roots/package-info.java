/** Roots of ordinary polynomials, and the normal bases that are found from them. */
@NullMarked
package org.gabidulin.algebra.roots;

import org.jspecify.annotations.NullMarked;
