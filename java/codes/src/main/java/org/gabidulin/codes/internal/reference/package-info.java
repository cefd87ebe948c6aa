/** The reference model, over any field. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.internal.reference;

import org.jspecify.annotations.NullMarked;
