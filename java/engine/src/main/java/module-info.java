/** The native cores. They serve the codes module as soon as this one is present. */
module org.gabidulin.engine {
  requires static org.jspecify;
  requires com.sun.jna;
  requires org.gabidulin.packets;

  provides org.gabidulin.codes.packet.internal.rows.RowEngine.Provider with
      org.gabidulin.engine.NativeRowEngines;
  provides org.gabidulin.codes.internal.engine.EngineProvider with
      org.gabidulin.engine.NativeEngines;
}
