/** Fields with a cyclic group of automorphisms, and their elements. */
@NullMarked
package org.gabidulin.algebra.field;

import org.jspecify.annotations.NullMarked;
