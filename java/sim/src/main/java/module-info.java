/** Channels, counts and plots, for the command {@code simulate}. */
module org.gabidulin.sim {
  requires static org.jspecify;
  requires transitive org.gabidulin.packets;
  requires java.desktop;
  requires xchart;

  exports org.gabidulin.sim.channel to
      org.gabidulin.cli;
  exports org.gabidulin.sim to
      org.gabidulin.cli,
      org.gabidulin.settings;
}
