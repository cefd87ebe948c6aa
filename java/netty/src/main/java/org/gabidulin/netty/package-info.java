/**
 * Handlers that carry messages over datagrams which may be lost, reordered, mixed or forged. Each
 * instance serves one channel.
 */
@NullMarked
package org.gabidulin.netty;

import org.jspecify.annotations.NullMarked;
