package org.fibair.runner.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fibair.runner.execution.schedule.Progress;
import org.fibair.runner.running.RunLog;
import org.fibair.runner.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Standard error: messages, and progress as a bar on a terminal or as plain lines elsewhere. */
public final class Terminal implements RunLog {
  private static final int WIDTH = 79;
  private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final PrintWriter err;
  private final boolean interactive;
  private boolean barShown;

  /** Writes plain lines, or if {@code interactive} redraws a bar in place. */
  public Terminal(PrintWriter err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  /** Returns a terminal on a command's standard error. */
  public static Terminal of(CommandSpec command) {
    return new Terminal(command.commandLine().getErr(), isInteractive());
  }

  private static boolean isInteractive() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // System.console() looks at standard input and output, but progress goes to standard error.
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  @Override
  public void note(String text) {
    line("note: " + text);
  }

  @Override
  public void warn(String text) {
    line("warning: " + text);
  }

  /** Writes a line above the bar. */
  @Override
  public synchronized void line(String text) {
    eraseBar();
    err.println(Wording.printable(text));
    err.flush();
  }

  private synchronized void eraseBar() {
    if (barShown) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      barShown = false;
    }
  }

  private synchronized void drawBar(String bar) {
    err.print("\r" + bar);
    err.flush();
    barShown = true;
  }

  @Override
  public Progress.Display progress(long total) {
    return new ProgressView(total);
  }

  /** The progress of one run. */
  private final class ProgressView implements Progress.Display {
    private final @Nullable ProgressBar bar;
    private volatile Optional<Duration> left = Optional.empty();

    /** The first line comes early, since it tells whether to wait. */
    private long lastLine = System.nanoTime() - LINE_NANOS * 7 / 10;

    private ProgressView(long total) {
      bar =
          interactive
              ? new ProgressBarBuilder()
                  .setTaskName("sequences")
                  .setInitialMax(total)
                  .setStyle(ProgressBarStyle.ASCII)
                  .setUpdateIntervalMillis(250)
                  .continuousUpdate()
                  .setEtaFunction(state -> left)
                  .setConsumer(new DelegatingProgressBarConsumer(Terminal.this::drawBar, WIDTH))
                  .build()
              : null;
    }

    @Override
    public void show(long done, long total, Optional<Duration> timeLeft) {
      left = timeLeft;
      if (bar != null) {
        bar.maxHint(total).stepTo(done);
      } else if (System.nanoTime() - lastLine > LINE_NANOS && done < total) {
        lastLine = System.nanoTime();
        line(
            done
                + " of "
                + total
                + " sequences"
                + timeLeft
                    .map(time -> ", about " + Wording.time(time.toSeconds()) + " left")
                    .orElse(""));
      }
    }

    @Override
    public void close() {
      if (bar != null) {
        bar.close();
        eraseBar();
      }
    }
  }
}
