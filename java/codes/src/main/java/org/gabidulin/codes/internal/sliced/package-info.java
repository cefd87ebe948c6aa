/** The decoder without branches, for 64 words at once. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal.sliced;

import org.jspecify.annotations.NullMarked;
