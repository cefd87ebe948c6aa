/** The library of settings: what the command line and the Python package both call. */
module org.gabidulin.settings {
  requires static org.jspecify;
  requires transitive org.gabidulin.codes;
  requires org.gabidulin.cosim;
  requires org.gabidulin.sim;

  exports org.gabidulin.settings;
  exports org.gabidulin.settings.families to
      org.gabidulin.cli;
  exports org.gabidulin.settings.trials to
      org.gabidulin.cli;
  exports org.gabidulin.settings.values to
      org.gabidulin.cli;
}
