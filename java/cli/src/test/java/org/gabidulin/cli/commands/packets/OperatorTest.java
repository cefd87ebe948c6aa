package org.gabidulin.cli.commands.packets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tunnel as an operator meets it. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class OperatorTest {
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private String key(String name) throws IOException {
    return " --key-file " + Files.writeString(folder.resolve(name), name.repeat(16));
  }

  @ParameterizedTest
  @ValueSource(strings = {"receive", "tunnel --serve --to 9"})
  void beyondLoopbackAListenerNeedsAKeyOrTheWordThatItHasNone(String command) throws IOException {
    Run.of("", command + " --listen 0.0.0.0:0").isRefused("anyone", "--key-file", "--no-key");
    Run.of("", command + " --listen 0 --no-key" + key("a")).isRefused("not both");
  }

  @Test
  void anEndWithTwoKeysServesBothAndNamesAThird() throws Exception {
    try (DatagramSocket server = Applications.echo();
        Listener far =
            new Listener("tunnel --serve --to " + server.getLocalPort() + key("a") + key("b"));
        Listener old = new Listener("tunnel --to " + far.port + key("b"));
        Listener wrong = new Listener("tunnel --to " + far.port + key("c"))) {
      Applications.ask(old.port);
      assertFalse(Applications.isAnswered(InetAddress.getLoopbackAddress(), wrong.port, 1));
      far.awaitMessage("have another key");
      wrong.awaitMessage("no answer from 127.0.0.1:" + far.port);
    }
  }

  @Test
  void aReplyFromAnotherPortComesBackOverTwoPathsAndIsInTheMetrics() throws Exception {
    try (DatagramSocket other = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        DatagramSocket server =
            Applications.echo(InetAddress.getLoopbackAddress(), 0, asked -> other);
        Listener far = new Listener("tunnel --serve --idle 5m --to " + server.getLocalPort());
        Listener relay = new Listener("relay --metrics 0 --to " + far.port);
        Listener near =
            new Listener("tunnel --metrics 0 --to " + far.port + " --to " + relay.port)) {
      Applications.ask(near.port);
      List<String> lines = scrape(near);
      assertTrue(
          lines.contains("gabidulin_datagrams_dropped_total{cause=\"overload\"} 0.0"), "" + lines);
      assertTrue(
          lines.contains("gabidulin_path_up{to=\"127.0.0.1:" + relay.port + "\"} 1.0"), "" + lines);
      assertFalse(lines.contains("gabidulin_generations_total{fate=\"delivered\"} 0.0"));
      assertTrue(
          lines.stream().allMatch(line -> line.matches("(# \\w+ )?gabidulin_.*")), "" + lines);
      assertTrue(scrape(relay).toString().contains("gabidulin_relay_dropped_total"));
    }
  }

  private static List<String> scrape(Listener listener) throws Exception {
    listener.awaitMessage("/metrics");
    String url = listener.messages().replaceAll("(?s).*(http://\\S+).*", "$1");
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  @Test
  void whenDescriptorsRunOutTheOldestSocketsGo() throws Exception {
    try (DatagramSocket server = Applications.echo()) {
      Process far =
          new ProcessBuilder(
                  "sh",
                  "-c",
                  "ulimit -n 100 && exec \"$@\"",
                  "sh",
                  JAVA,
                  "-cp",
                  CLASS_PATH,
                  Main.class.getName(),
                  "tunnel",
                  "--serve",
                  "--listen",
                  "0",
                  "--to",
                  "" + server.getLocalPort())
              .redirectErrorStream(true)
              .start();
      String announced = far.inputReader(StandardCharsets.UTF_8).readLine();
      try (Listener near = new Listener("tunnel --to " + announced.replaceAll(".*:", ""))) {
        for (int client = 0; client < 150; client++) {
          Applications.ask(near.port);
        }
      } finally {
        far.destroy();
      }
    }
  }

  @Test
  void itCopesWithAddressesRoutesAndNames() throws Exception {
    assumeTrue(
        new ProcessBuilder("sh", "-c", "unshare -rn ip link").start().waitFor() == 0,
        "this user may not make a network namespace");
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    Process inside =
        new ProcessBuilder(
                "unshare",
                "-rn",
                JAVA,
                "-Djdk.net.hosts.file=" + hosts,
                "-cp",
                CLASS_PATH,
                OwnNetwork.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(inside.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, inside.waitFor(), output);
  }
}
