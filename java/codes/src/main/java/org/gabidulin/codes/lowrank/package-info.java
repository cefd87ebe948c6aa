/** Exact recovery of a rational matrix of low rank from few linear measurements. */
@NullMarked
package org.gabidulin.codes.lowrank;

import org.jspecify.annotations.NullMarked;
