/** Lists, erasures, Gao's route, and the subspace and twisted families. */
@NullMarked
package org.gabidulin.cli.decoders;

import org.jspecify.annotations.NullMarked;
