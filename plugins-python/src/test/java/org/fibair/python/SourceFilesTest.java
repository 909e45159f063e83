package org.fibair.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceFilesTest {

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void followsImportsWithinTheFolderAndNoOthers() throws IOException {
    write("unused.py", "");
    Path script = write("mine.py", "import numpy, taps as t\nfrom net import (\n  layers,\n)\n");
    Path taps = write("taps.py", "import mine\n# import unused\n");
    Path net = write("net/__init__.py", "");
    Path layers = write("net/layers.py", "def f():\n    from .init import scale\n");
    Path init = write("net/init.py", "");

    assertThat(SourceFiles.of(script).keySet()).containsExactly(script, taps, net, layers, init);
  }
}
