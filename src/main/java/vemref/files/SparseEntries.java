package vemref.files;

import java.util.Arrays;
import vemref.base.Limits;

/** A sparse matrix as a file lists it: entries in any order, counted from 0. Those at the same position add up. */
public final class SparseEntries {
    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] values = new double[16];
    private int count;

    /** A matrix of zeros. */
    public SparseEntries(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Lists one more entry, unless it is zero. */
    public void add(int row, int column, double value) {
        if (value == 0) {
            return;
        }
        if (count == values.length) {
            Limits.requireMemory("A sparse matrix", 64.0 * count);
            rowOf = Arrays.copyOf(rowOf, 2 * count);
            columnOf = Arrays.copyOf(columnOf, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        rowOf[count] = row;
        columnOf[count] = column;
        values[count++] = value;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The number of entries listed. */
    public int count() {
        return count;
    }

    public int row(int entry) {
        return rowOf[entry];
    }

    public int column(int entry) {
        return columnOf[entry];
    }

    public double value(int entry) {
        return values[entry];
    }
}
