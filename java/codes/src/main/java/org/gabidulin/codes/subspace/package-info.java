/** Codes whose codewords are subspaces, and the channel that they are made for. */
@NullMarked
package org.gabidulin.codes.subspace;

import org.jspecify.annotations.NullMarked;
