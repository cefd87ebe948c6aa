/** Ranks of words, and random errors of a rank, on longs. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal.rank;

import org.jspecify.annotations.NullMarked;
