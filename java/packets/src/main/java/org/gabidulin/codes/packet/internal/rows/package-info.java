/** Bulk linear algebra over GF(256), on whichever engine is fastest here. */
@NullMarked
package org.gabidulin.codes.packet.internal.rows;

import org.jspecify.annotations.NullMarked;
