/** Linear algebra: ranks and bases over the subfield, and kernels of matrices. */
@NullMarked
package org.gabidulin.algebra.linear;

import org.jspecify.annotations.NullMarked;
