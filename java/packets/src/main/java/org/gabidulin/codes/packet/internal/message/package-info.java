/**
 * The layer of messages: their boundaries and order, the sender's queue, the receiver's credit, and
 * receipts. It knows generations only as runs of bytes.
 */
@NullMarked
package org.gabidulin.codes.packet.internal.message;

import org.jspecify.annotations.NullMarked;
