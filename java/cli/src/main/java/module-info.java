/** The command line. It exports nothing: its flags and formats are its interface. */
module org.gabidulin.cli {
  requires static org.jspecify;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires org.gabidulin.codes;
  requires org.gabidulin.cosim;
  requires org.gabidulin.sim;

  opens org.gabidulin.cli to
      info.picocli;
  opens org.gabidulin.cli.frame to
      info.picocli;
  opens org.gabidulin.cli.lowrank to
      info.picocli;
  opens org.gabidulin.cli.options to
      info.picocli;
  opens org.gabidulin.cli.packets to
      info.picocli;
  opens org.gabidulin.cli.rtl to
      info.picocli;
  opens org.gabidulin.cli.reports to
      info.picocli;
  opens org.gabidulin.cli.simulate to
      info.picocli;
  opens org.gabidulin.cli.words to
      info.picocli;
}
