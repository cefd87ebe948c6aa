package org.gabidulin.cli.commands.packets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.cli.Main;
import org.gabidulin.cli.frame.Session;

/** A command that listens on a free port, on a thread of its own. */
final class Listener implements AutoCloseable {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final FutureTask<Integer> status;
  final int port;

  Listener(String command, Path... files) throws InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of((command.contains("--listen") ? command : command + " --listen 0").split(" ")));
    List.of(files).forEach(file -> arguments.add(file.toString()));
    Session session =
        new Session(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false);
    status = new FutureTask<>(() -> Main.run(session, arguments.toArray(String[]::new)));
    new Thread(status).start();
    Matcher announced = Pattern.compile("listening on [0-9.]+:(\\d+)\n").matcher("");
    for (boolean over = false; !announced.reset(messages()).find(); over = status.isDone()) {
      assertFalse(over, messages());
      Thread.sleep(5);
    }
    port = Integer.parseInt(announced.group(1));
  }

  void awaitMessage(String text) throws InterruptedException {
    for (; !messages().contains(text); Thread.sleep(5)) {
      assertFalse(status.isDone(), messages());
    }
  }

  String messages() {
    return err.toString(UTF_8);
  }

  @Override
  public void close() {
    status.cancel(true);
  }
}
