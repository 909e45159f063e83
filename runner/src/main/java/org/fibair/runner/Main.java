package org.fibair.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import org.fibair.runner.cli.FibairCommand;
import org.fibair.runner.execution.work.WorkExecutor;

/** Starts the {@code fibair} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(execute(WorkExecutor::local, args));
  }

  /** Runs a command on the process's own streams, and returns the exit status. */
  public static int execute(WorkExecutor.Factory executor, String... args) {
    return FibairCommand.execute(executor, writer(System.out), writer(System.err), args);
  }

  /** Messages have Greek letters, which a C locale would turn into question marks. */
  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
