package org.fibair.runner.launcher;

import org.fibair.runner.Main;

/**
 * Adds the Vector API to a running Java, then starts {@link Main}. Naming that module on the
 * command line works as well, but prints a warning on every start that no option silences.
 */
final class Launcher {
  private Launcher() {}

  public static void main(String[] arguments) {
    try {
      // The way in which Java itself adds a module for an agent. The scripts rely on it only up to
      // the newest Java that it was tried with.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The kernel then says that it falls back, and names the option to pass.
    }
    Main.main(arguments);
  }
}
