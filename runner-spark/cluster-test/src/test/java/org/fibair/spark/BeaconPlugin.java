package org.fibair.spark;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/**
 * An outside constellation that needs an input file. In a process that is told a folder, it notes
 * there where it runs, and the first such process to get well under way stalls until it is killed.
 */
public final class BeaconPlugin implements ConstellationPlugin {
  static final String FOLDER = "BEACON_FOLDER";
  static final int STALL_AT = 5;

  private static final Setting<Path> FILE = Setting.file("file", "Holds how many draws to skip.");
  private static final AtomicInteger CALLS = new AtomicInteger();

  @Override
  public String name() {
    return "beacon";
  }

  @Override
  public String description() {
    return "Gaussian symbols that depend on a file.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE);
  }

  @Override
  public Constellation create(Settings settings) {
    Path file = settings.get(FILE);
    return (CircularGaussian) (power, random, re, im) -> sample(file, power, random, re, im);
  }

  private static void sample(
      Path file, double power, RandomGenerator random, double[] re, double[] im) {
    try {
      for (int skip = Integer.parseInt(Files.readString(file).strip()); skip > 0; skip--) {
        random.nextLong();
      }
      if (System.getenv(FOLDER) != null) {
        signal(Path.of(System.getenv(FOLDER)), file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int i = 0; i < re.length; i++) {
      re[i] = Math.sqrt(power / 2) * random.nextGaussian();
      im[i] = Math.sqrt(power / 2) * random.nextGaussian();
    }
  }

  private static void signal(Path folder, Path file) throws IOException {
    long pid = ProcessHandle.current().pid();
    int call = CALLS.incrementAndGet();
    String jar = BeaconPlugin.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    Files.write(folder.resolve("ran-" + pid), List.of(file.toString(), jar), CREATE, APPEND);
    if (call == STALL_AT) {
      try {
        Files.createFile(folder.resolve("claimed"));
      } catch (FileAlreadyExistsException e) {
        return; // Another process stalls.
      }
      Files.createFile(folder.resolve("stalled-" + pid));
      while (true) {
        LockSupport.park();
      }
    }
  }
}
