package org.fibair.code;

import java.util.Arrays;

/** A sparse binary matrix H, whose rows are a code's parity checks. Its arrays are only read. */
public final class ParityChecks {
  private final int columns;
  private final int[][] rows;

  /** Takes, for each row, the distinct columns from 0 that hold a one. */
  public ParityChecks(int columns, int[][] rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** Returns the number of columns, which is the code's length. */
  public int columns() {
    return columns;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows.length;
  }

  /** Returns the columns of a row's ones. */
  public int[] row(int row) {
    return rows[row];
  }

  /** Returns the number of ones. */
  public int ones() {
    return Arrays.stream(rows).mapToInt(row -> row.length).sum();
  }

  /** Returns the number of ones in each column. */
  public int[] columnWeights() {
    int[] weights = new int[columns];
    for (int[] row : rows) {
      for (int column : row) {
        weights[column]++;
      }
    }
    return weights;
  }

  /** Returns the transpose, each of whose rows ascends. */
  public ParityChecks transposed() {
    int[] left = columnWeights();
    int[][] lists = new int[columns][];
    Arrays.setAll(lists, column -> new int[left[column]]);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int column : rows[row]) {
        lists[column][--left[column]] = row;
      }
    }
    return new ParityChecks(rows.length, lists);
  }
}
