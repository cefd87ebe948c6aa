/** The code on one generation: encoding it, and finding it in what has arrived. */
@NullMarked
package org.gabidulin.codes.packet.internal.algebra;

import org.jspecify.annotations.NullMarked;
