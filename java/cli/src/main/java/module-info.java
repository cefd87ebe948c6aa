/** The command line. It exports nothing: its flags and formats are its interface. */
module org.gabidulin.cli {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires com.sun.jna;
  requires de.siegmar.fastcsv;
  requires info.picocli;
  requires io.prometheus.metrics.exporter.httpserver;
  requires io.prometheus.metrics.model;
  requires jdk.httpserver;
  requires me.tongfei.progressbar;
  requires org.gabidulin.codes;
  requires org.gabidulin.cosim;
  requires org.gabidulin.packets;
  requires org.gabidulin.settings;
  requires org.gabidulin.sim;

  opens org.gabidulin.cli to
      info.picocli;
  opens org.gabidulin.cli.families to
      info.picocli;
  opens org.gabidulin.cli.frame to
      info.picocli;
  opens org.gabidulin.cli.commands.lowrank to
      info.picocli;
  opens org.gabidulin.cli.options to
      info.picocli;
  opens org.gabidulin.cli.commands.packets to
      info.picocli;
  opens org.gabidulin.cli.commands.rtl to
      info.picocli;
  opens org.gabidulin.cli.commands.reports to
      info.picocli;
  opens org.gabidulin.cli.commands.simulate to
      info.picocli;
  opens org.gabidulin.cli.commands.words to
      info.picocli;
}
