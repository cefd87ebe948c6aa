package org.gabidulin.netty;

/**
 * The event for a message that a {@link PacketReceiver} gave up, although no generation was lost.
 *
 * @param stream the id of the message's stream
 * @param reason why, in words for a log
 */
public record MessageDropped(long stream, String reason) {}
