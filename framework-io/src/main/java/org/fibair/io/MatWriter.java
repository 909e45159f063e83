package org.fibair.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import org.fibair.api.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes MATLAB's level 5 format, which MATLAB, Octave and SciPy all load. */
final class MatWriter {
  static {
    MatLibrary.avoidUnsafe();
  }

  /** The format counts a variable's bytes, header included, in 31 bits. */
  private static final long MAX_VARIABLE_BYTES = Integer.MAX_VALUE - 1024;

  private MatWriter() {}

  static void requireFit(Path file, List<NumericArray> arrays) {
    for (NumericArray array : arrays) {
      if ((long) array.size() * Double.BYTES * (array.isComplex() ? 2 : 1) > MAX_VARIABLE_BYTES) {
        throw new InputException(
            file + ": " + array + " is over the format's 2 GB per variable. Write .npz instead.");
      }
    }
  }

  static void write(Path file, List<NumericArray> arrays) throws IOException {
    try (MatFile mat = Mat5.newMatFile();
        Sink sink = Sinks.newStreamingFile(file.toFile())) {
      for (NumericArray array : arrays) {
        mat.addArray(array.name(), matrix(array));
      }
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(mat);
    }
  }

  private static Matrix matrix(NumericArray array) {
    int[] shape = array.shape().length < 2 ? new int[] {array.size(), 1} : array.shape();
    Matrix matrix = array.isComplex() ? Mat5.newComplex(shape) : Mat5.newMatrix(shape);
    double[] real = NumericArray.transposed(array.real(), shape);
    for (int i = 0; i < real.length; i++) {
      matrix.setDouble(i, real[i]);
    }
    if (array.isComplex()) {
      double[] imaginary = NumericArray.transposed(array.imaginary(), shape);
      for (int i = 0; i < imaginary.length; i++) {
        matrix.setImaginaryDouble(i, imaginary[i]);
      }
    }
    return matrix;
  }
}
