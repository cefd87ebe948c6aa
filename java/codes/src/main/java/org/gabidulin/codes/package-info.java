/** What every family of codes is: a {@link Code} and a {@link Decoder}. */
@NullMarked
package org.gabidulin.codes;

import org.jspecify.annotations.NullMarked;
