/** The reference model, over any field. Internal: not part of the API. */
@NullMarked
package org.gabidulin.codes.model;

import org.jspecify.annotations.NullMarked;
