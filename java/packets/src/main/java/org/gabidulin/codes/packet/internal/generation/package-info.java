/**
 * The layer of generations: sending, gathering, repair, blame and recoding. It knows a neighbour
 * only as an object to compare.
 */
@NullMarked
package org.gabidulin.codes.packet.internal.generation;

import org.jspecify.annotations.NullMarked;
