/** Rank-metric codes and their decoders, in pure Java. */
module org.gabidulin.codes {
  requires static org.jspecify;
  requires transitive org.gabidulin.algebra;

  exports org.gabidulin.codes;
  exports org.gabidulin.codes.batch;
  exports org.gabidulin.codes.internal to
      org.gabidulin.cli,
      org.gabidulin.cosim,
      org.gabidulin.engine,
      org.gabidulin.settings,
      org.gabidulin.sim;
  exports org.gabidulin.codes.internal.family to
      org.gabidulin.cli,
      org.gabidulin.cosim,
      org.gabidulin.sim;
  exports org.gabidulin.codes.internal.rank to
      org.gabidulin.cli;
  exports org.gabidulin.codes.cyclotomic;
  exports org.gabidulin.codes.interleaved;
  exports org.gabidulin.codes.numberfield;
  exports org.gabidulin.codes.syndrome;
  exports org.gabidulin.codes.augmented;
  exports org.gabidulin.codes.erasure;
  exports org.gabidulin.codes.gabidulin;
  exports org.gabidulin.codes.gao;
  exports org.gabidulin.codes.interpolation;
  exports org.gabidulin.codes.interpolation.syndrome to
      org.gabidulin.cosim,
      org.gabidulin.engine;
  exports org.gabidulin.codes.list;
  exports org.gabidulin.codes.subspace;
  exports org.gabidulin.codes.twisted;
  exports org.gabidulin.codes.internal.sliced to
      org.gabidulin.cosim;
  exports org.gabidulin.codes.lowrank;
  exports org.gabidulin.codes.internal.reference to
      org.gabidulin.cli,
      org.gabidulin.cosim,
      org.gabidulin.engine,
      org.gabidulin.sim;
  exports org.gabidulin.codes.internal.engine to
      org.gabidulin.cli,
      org.gabidulin.cosim,
      org.gabidulin.engine,
      org.gabidulin.settings;

  uses org.gabidulin.codes.internal.engine.EngineProvider;
}
