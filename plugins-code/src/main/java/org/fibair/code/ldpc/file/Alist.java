package org.fibair.code.ldpc.file;

import java.util.Arrays;
import java.util.List;
import org.fibair.code.ParityChecks;

/**
 * MacKay's alist format: the numbers of columns and rows, their largest weights, every weight, and
 * then the ones of each column and of each row, counted from 1. Lists may be padded with zeros. A
 * matrix with more rows than columns is taken to be transposed.
 */
final class Alist {
  private final List<MatrixLine> lines;
  private int line;
  private int word;

  Alist(List<MatrixLine> lines) {
    this.lines = lines;
  }

  ParityChecks read() {
    int columns = next("the number of columns", 1, MatrixFile.LONGEST);
    int rows = next("the number of rows", 1, MatrixFile.LONGEST);
    int columnWeight = next("the largest column weight", 1, rows);
    int rowWeight = next("the largest row weight", 1, columns);
    int[] columnWeights = new int[columns];
    Arrays.setAll(columnWeights, k -> next("a column's weight", 0, columnWeight));
    int[] rowWeights = new int[rows];
    Arrays.setAll(rowWeights, k -> next("a row's weight", 0, rowWeight));
    int[][] columnLists = new int[columns][];
    Arrays.setAll(columnLists, k -> list("column", k, columnWeights[k], rows));
    ParityChecks transposed = new ParityChecks(rows, columnLists);
    ParityChecks matrix = transposed.transposed();
    for (int row = 0; row < rows; row++) {
      if (!Arrays.equals(list("row", row, rowWeights[row], columns), matrix.row(row))) {
        throw here()
            .problem(
                "row %s disagrees with the lists of the columns, which give it the columns %s."
                    + " Correct either, or export the matrix again.",
                row + 1, Arrays.stream(matrix.row(row)).map(k -> k + 1).limit(60).boxed().toList());
      }
    }
    while (advance()) {
      if (here().whole(here().words().get(word++)) != 0) {
        throw here()
            .problem("numbers follow the last row. Remove them, or correct the first line.");
      }
    }
    return rows > columns ? transposed : matrix;
  }

  /** Returns one column's or row's ones, ascending and from 0. */
  private int[] list(String kind, int number, int weight, int most) {
    int[] ones = new int[weight];
    String meaning = "an entry of " + kind + " " + (number + 1);
    for (int k = 0; k < weight; k++) {
      int entry = next(meaning, 0, most);
      while (entry == 0 && k == 0) {
        entry = next(meaning, 0, most);
      }
      if (entry == 0) {
        throw here()
            .problem(
                "%s %s has fewer entries than its weight of %s. Entries count from 1, and 0 only"
                    + " pads a list.",
                kind, number + 1, weight);
      }
      ones[k] = entry - 1;
    }
    Arrays.sort(ones);
    for (int k = 1; k < weight; k++) {
      if (ones[k] == ones[k - 1]) {
        throw here()
            .problem(
                "%s %s lists %s twice. Correct the list or its weight.",
                kind, number + 1, ones[k] + 1);
      }
    }
    return ones;
  }

  private int next(String meaning, int least, int most) {
    if (!advance()) {
      throw here().problem("the alist file ends before %s. Copy or export it again.", meaning);
    }
    int value = here().whole(here().words().get(word++));
    if (value < least || value > most) {
      throw here()
          .problem(
              "%s is %s, but must be from %s to %s. Correct it, or the sizes at the top of the"
                  + " alist file.",
              meaning, value, least, most);
    }
    return value;
  }

  /** Moves on to the next word, if there is one. */
  private boolean advance() {
    if (word == here().words().size() && line + 1 < lines.size()) {
      line++;
      word = 0;
    }
    return word < here().words().size();
  }

  private MatrixLine here() {
    return lines.get(line);
  }
}
