/** Network coding that survives forged packets: the codec, the network engine, files and UDP. */
module org.gabidulin.packets {
  requires static org.jspecify;
  requires transitive org.gabidulin.codes;

  exports org.gabidulin.codes.packet;
  exports org.gabidulin.codes.packet.file;
  exports org.gabidulin.codes.packet.link;
  exports org.gabidulin.codes.packet.udp;
  exports org.gabidulin.codes.packet.internal.common to
      org.gabidulin.cli;
  exports org.gabidulin.codes.packet.internal.file to
      org.gabidulin.cli,
      org.gabidulin.sim;
  exports org.gabidulin.codes.packet.internal.rows to
      org.gabidulin.engine,
      org.gabidulin.sim;

  uses org.gabidulin.codes.packet.internal.rows.RowEngine.Provider;
}
