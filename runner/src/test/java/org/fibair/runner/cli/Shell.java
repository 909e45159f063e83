package org.fibair.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fibair.runner.execution.work.WorkExecutor;

/** What a command line returned and wrote to standard error. */
record Shell(int status, String err) {

  static Shell fibair(Object... arguments) {
    StringWriter err = new StringWriter();
    int status =
        FibairCommand.execute(
            WorkExecutor::local,
            new PrintWriter(new StringWriter()),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Shell(status, err.toString());
  }

  /** Returns the rates of a run folder, in the order of its rows. */
  static double[] rates(Path folder) throws IOException {
    return column(folder, "rate_bpcu");
  }

  static double[] column(Path folder, String name) throws IOException {
    var lines = Files.readAllLines(folder.resolve("results.csv"));
    int column = Arrays.asList(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
        .toArray();
  }
}
