package org.fibair.python;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Path;

/** The checkout's Python package, and the receivers that the tests run. */
final class PythonFixture {

  private PythonFixture() {}

  /** Skips the tests of a machine that has no Python with NumPy. */
  static void assumePython() throws InterruptedException {
    System.setProperty("fibair.home", "..");
    String probe = "import sys, numpy; sys.exit(sys.version_info < (3, 10))";
    boolean present;
    try {
      present = new ProcessBuilder(Interpreter.command(), "-c", probe).start().waitFor() == 0;
    } catch (IOException e) {
      present = false;
    }
    assumeTrue(present, "needs Python with NumPy, on the PATH or in FIBAIR_PYTHON");
  }

  /** Returns the keys that name a class of receivers.py. */
  static String naming(String name) {
    Path file = Path.of("src/test/resources/receivers.py").toAbsolutePath();
    return "file = " + ConfigUtil.quoteString(file.toString()) + ", class = " + name;
  }
}
