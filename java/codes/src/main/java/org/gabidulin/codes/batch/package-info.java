/** Batches of packed words, on the fastest engine. */
@NullMarked
package org.gabidulin.codes.batch;

import org.jspecify.annotations.NullMarked;
