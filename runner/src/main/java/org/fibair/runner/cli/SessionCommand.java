package org.fibair.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.fibair.runner.execution.work.WorkExecutor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * {@code fibair session}: runs one command after another in the same Java, whose code is then
 * compiled. The Python package of the same release is its only client.
 *
 * <p>Standard input brings each command as the number of its arguments and then each of them in
 * UTF-8 after its length, all counts being 32 bits and big-endian. Standard error takes the
 * command's messages as they come, and then lines that start with {@link #MARK}: "problem TEXT" for
 * each line of what ended the command, and "status N". The end of the input ends the session as
 * Ctrl-C would, also within a command.
 */
@Command(name = "session", hidden = true)
final class SessionCommand implements Callable<Integer> {

  /** A control character, which no message has. */
  private static final char MARK = 0x1e;

  private final WorkExecutor.Factory executor;
  @Spec private @Nullable CommandSpec command;

  SessionCommand(WorkExecutor.Factory executor) {
    this.executor = executor;
  }

  @Override
  public Integer call() throws InterruptedException {
    BlockingQueue<List<String>> commands = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> read(commands), "fibair-session");
    reader.setDaemon(true);
    reader.start();
    PrintWriter err = Objects.requireNonNull(command).commandLine().getErr();
    while (true) {
      String[] arguments = commands.take().toArray(String[]::new);
      StringWriter problems = new StringWriter();
      PrintWriter tables = new PrintWriter(Writer.nullWriter());
      int status =
          FibairCommand.execute(executor, tables, err, new PrintWriter(problems), arguments);
      problems.toString().lines().forEach(line -> err.println(MARK + "problem " + line));
      err.println(MARK + "status " + status);
      err.flush();
    }
  }

  private static void read(BlockingQueue<List<String>> commands) {
    DataInputStream in = new DataInputStream(System.in);
    try {
      while (true) {
        List<String> arguments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          byte[] argument = new byte[in.readInt()];
          in.readFully(argument);
          arguments.add(new String(argument, UTF_8));
        }
        commands.add(arguments);
      }
    } catch (IOException e) {
      // The client has closed the pipe, or has ended.
    } finally {
      System.exit(0);
    }
  }
}
