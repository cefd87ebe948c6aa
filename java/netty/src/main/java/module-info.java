/** Netty handlers for network coding that survives forged packets. */
module org.gabidulin.netty {
  requires static org.jspecify;
  requires transitive io.netty.buffer;
  requires transitive io.netty.common;
  requires transitive io.netty.transport;
  requires io.netty.transport.unix.common;
  requires transitive org.gabidulin.packets;

  exports org.gabidulin.netty;
}
