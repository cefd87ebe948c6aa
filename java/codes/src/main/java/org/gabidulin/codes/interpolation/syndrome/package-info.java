/** The Γ/Δ step on syndromes: the model of the C kernel, and the core of low-rank recovery. */
@NullMarked
package org.gabidulin.codes.interpolation.syndrome;

import org.jspecify.annotations.NullMarked;
