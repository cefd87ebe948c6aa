/** The Verilog cores: their export, and the {@code rtl} engine, which simulates them. */
module org.gabidulin.cosim {
  requires static org.jspecify;
  requires com.sun.jna;
  requires transitive org.gabidulin.codes;

  exports org.gabidulin.cosim to
      org.gabidulin.cli,
      org.gabidulin.settings;

  provides org.gabidulin.codes.internal.engine.EngineProvider with
      org.gabidulin.cosim.RtlProvider;
}
