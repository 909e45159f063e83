package org.fibair.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A Python process. It ends by itself when Java does, however that happens. */
final class Interpreter implements AutoCloseable {

  /**
   * How long a reply may take.
   *
   * @param seconds the limit
   * @param key the setting that raises it
   */
  record TimeLimit(double seconds, String key) {}

  private static final String VARIABLE = "FIBAIR_PYTHON";

  /** Imports the package from the folder that is given, if any, and never from the working one. */
  private static final String START =
      """
      import sys
      sys.path[:] = filter(None, sys.path)
      if sys.argv[1:]:
          from importlib import machinery, util
          spec = machinery.PathFinder.find_spec('fibair', sys.argv[1:])
          sys.modules['fibair'] = util.module_from_spec(spec)
          spec.loader.exec_module(sys.modules['fibair'])
      from fibair._host import main
      main()
      """;

  /**
   * Fibair runs a process on each core, and the threads of these libraries do not survive a fork.
   */
  private static final List<String> THREAD_COUNTS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  /** Below these sizes glibc reuses memory, which spares each stage's arrays their page faults. */
  private static final List<String> MALLOC_LIMITS =
      List.of("MALLOC_MMAP_THRESHOLD_", "MALLOC_TRIM_THRESHOLD_");

  /** For the process to print where it hangs, and to end its children. */
  private static final long GRACE_MILLIS = 1000;

  private static final int KEPT_LINES = 30;
  private static final ScheduledThreadPoolExecutor ALARMS =
      new ScheduledThreadPoolExecutor(1, task -> daemon(task, "fibair-python-alarm"));

  static {
    ALARMS.setRemoveOnCancelPolicy(true);
  }

  private final Process process;
  private final DataOutputStream requests;
  private final DataInputStream replies;
  private final Thread printer;
  private final Deque<String> printed = new ArrayDeque<>();
  private volatile boolean late;
  private boolean answered;

  private Interpreter(Process process) {
    this.process = process;
    requests = new DataOutputStream(process.getOutputStream());
    replies = new DataInputStream(new BufferedInputStream(process.getInputStream(), 1 << 16));
    printer = daemon(this::passOnPrinting, "fibair-python-output");
    printer.start();
  }

  /** Returns the Python that {@code FIBAIR_PYTHON} names, or else the one on the PATH. */
  static String command() {
    String named = System.getenv(VARIABLE);
    return named == null || named.isBlank() ? "python3" : named;
  }

  static Interpreter start() {
    String command = command();
    ProcessBuilder builder = new ProcessBuilder(command, "-u", "-c", START);
    packageParent().ifPresent(folder -> builder.command().add(folder.toString()));
    THREAD_COUNTS.forEach(name -> builder.environment().put(name, "1"));
    MALLOC_LIMITS.forEach(name -> builder.environment().putIfAbsent(name, "33554432"));
    builder.environment().put("PYTHONIOENCODING", "utf-8");
    try {
      return new Interpreter(builder.start());
    } catch (IOException e) {
      throw new PythonFailure(
          "cannot run, since \"%s\" cannot be started. Install Python 3 with NumPy, or set %s to an interpreter."
              .formatted(command, VARIABLE));
    }
  }

  /** A checkout and an archive hold the package, and in a wheel the package holds the home. */
  private static Optional<Path> packageParent() {
    return Stream.ofNullable(System.getProperty("fibair.home"))
        .flatMap(home -> Stream.of(Path.of(home, "python"), Path.of(home, "..", "..")))
        .filter(folder -> Files.isRegularFile(folder.resolve("fibair/_host.py")))
        .map(folder -> folder.toAbsolutePath().normalize())
        .findFirst();
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Sends a request and waits for the reply, for one thread at a time.
   *
   * @throws PythonFailure if the code raises an exception, crashes or overruns the limit
   */
  Message ask(Message request, TimeLimit limit) {
    Future<?> alarm =
        ALARMS.schedule(
            this::expire, Math.round(1000 * limit.seconds()) + GRACE_MILLIS, TimeUnit.MILLISECONDS);
    Message reply;
    try {
      request.with("seconds", limit.seconds()).write(requests);
      reply = Message.read(replies);
    } catch (IOException e) {
      throw new PythonFailure(silence(request.text("kind"), limit));
    } finally {
      alarm.cancel(false);
    }
    answered = true;
    if (reply.has("error")) {
      throw new PythonFailure(reply.text("error"));
    }
    return reply;
  }

  private void expire() {
    late = true;
    close();
  }

  /** Words why there was no reply, with the last that the process printed. */
  private String silence(String call, TimeLimit limit) {
    try {
      process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      close();
      printer.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    String cause;
    if (late) {
      cause =
          "did not finish %s within %s s. Raise %s if it needs longer. If it waits for a GPU or for threads, set fork = off."
              .formatted(
                  call,
                  BigDecimal.valueOf(limit.seconds()).stripTrailingZeros().toPlainString(),
                  limit.key());
    } else if (answered) {
      cause = "crashed in " + call + ".";
    } else {
      cause =
          "could not be loaded by \"%s\". If that Python lacks NumPy or fibair, set %s to another."
              .formatted(command(), VARIABLE);
    }
    synchronized (printed) {
      return printed.isEmpty() ? cause : cause + " It last printed:\n" + String.join("\n", printed);
    }
  }

  private void passOnPrinting() {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(process.getErrorStream(), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        String plain = line.replaceAll("[\\p{Cc}&&[^\\t]]", " ");
        PrintStream err = System.err;
        err.writeBytes((plain + System.lineSeparator()).getBytes(UTF_8));
        err.flush();
        synchronized (printed) {
          printed.add(plain.length() > 500 ? plain.substring(0, 500) + "…" : plain);
          if (printed.size() > KEPT_LINES) {
            printed.remove();
          }
        }
      }
    } catch (IOException e) {
      // The process has ended.
    }
  }

  /** Ends the process and all that it started. Any thread may call this, at any time. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    // Process.destroy would close the pipes, and lose what was last printed.
    process.toHandle().destroy();
    try {
      if (!process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        process.toHandle().destroyForcibly();
      }
      children.forEach(ProcessHandle::destroyForcibly);
      printer.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      process.toHandle().destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
