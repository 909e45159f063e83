package org.fibair.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Writes arrays side by side, with every digit that a double needs. An N × k array x gives the
 * columns x1 to xk, and a complex column x gives x_re and x_im.
 */
final class CsvTableWriter {
  private CsvTableWriter() {}

  static void write(OutputStream out, List<NumericArray> arrays) throws IOException {
    int rows = rows(arrays.get(0));
    List<String> names = new ArrayList<>();
    List<IntToDoubleFunction> columns = new ArrayList<>();
    for (NumericArray array : arrays) {
      int[] shape = array.shape();
      if (shape.length > 2 || rows(array) != rows) {
        throw new IllegalArgumentException(array + " does not fit a table of " + rows + " rows");
      }
      int width = shape.length == 2 ? shape[1] : 1;
      for (int k = 0; k < width; k++) {
        int column = k;
        String name = array.name() + (width == 1 ? "" : k + 1);
        names.add(array.isComplex() ? name + "_re," + name + "_im" : name);
        columns.add(row -> array.real()[row * width + column]);
        if (array.isComplex()) {
          columns.add(row -> array.imaginary()[row * width + column]);
        }
      }
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(String.join(",", names) + "\n");
    for (int row = 0; row < rows; row++) {
      for (int c = 0; c < columns.size(); c++) {
        String number = Double.toString(columns.get(c).applyAsDouble(row));
        text.write(number, 0, number.length() - (number.endsWith(".0") ? 2 : 0));
        text.write(c + 1 < columns.size() ? ',' : '\n');
      }
    }
    text.flush();
  }

  private static int rows(NumericArray array) {
    return array.shape().length == 0 ? 1 : array.shape()[0];
  }
}
