package org.fibair.code.ldpc.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fibair.code.ParityChecks;

/** Reads a parity-check matrix, in whichever format its first line shows. */
public final class MatrixFile {
  /** The most columns, and the most rows. */
  static final int LONGEST = 1 << 20;

  /** The most ones. */
  static final int ONES = 1 << 24;

  private MatrixFile() {}

  /**
   * Returns the matrix.
   *
   * @param file an alist file or a base matrix
   * @param lifting the size of a base matrix's blocks, if the user gave it
   * @throws org.fibair.api.InputException with the line, if the file is malformed
   */
  public static ParityChecks read(Path file, Optional<Integer> lifting) {
    List<MatrixLine> lines = MatrixLine.read(file);
    MatrixLine first = lines.get(0);
    if (first.words().size() == 2 && lifting.isPresent()) {
      throw first.problem("two numbers start an alist file, which has no blocks. Remove lifting.");
    }
    boolean alist = first.words().size() == 2 || file.toString().matches("(?is).*\\.alist");
    return alist ? new Alist(lines).read() : BaseMatrix.read(lines, lifting);
  }
}
