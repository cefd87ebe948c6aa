package org.gabidulin.codes.packet;

/**
 * What a decoder made good. A packet whose payload was replaced counts as one dimension lost and
 * one forged; a packet that was added counts as one forged.
 *
 * @param dimensionsLost n less the agreement, and less what may still be on its way after an early
 *     delivery. A decoder's totals count that too, if it never comes
 * @param dimensionsForged the dimension of all that arrived, less the agreement
 * @param packetsDropped packets that were malformed, told nothing new, or found no room
 */
public record Repairs(long dimensionsLost, long dimensionsForged, long packetsDropped) {}
