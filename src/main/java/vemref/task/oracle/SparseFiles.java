package vemref.task.oracle;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import vemref.base.Limits;
import vemref.files.WholeFile;
import vemref.number.Arithmetic;
import vemref.output.Numbers;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.precision.Precision;

/** Writes a symmetric sparse matrix in the formats that other solvers read. */
final class SparseFiles {
    /** The first word of a PETSc file that holds a matrix: MAT_FILE_CLASSID. */
    private static final int PETSC_MATRIX = 1211216;

    private static final int CHUNK = 1 << 16;

    /** Both triangles, row by row: row i has the entries from starts[i] to starts[i + 1]. */
    private static final class Rows {
        private final int[] starts;
        private final int[] columns;
        private final double[] values;

        Rows(int[] starts) {
            this.starts = starts;
            this.columns = new int[starts[starts.length - 1]];
            this.values = new double[columns.length];
        }
    }

    private SparseFiles() {}

    /** Matrix Market: the lower triangle, counted from 1, with all the digits of the precision. */
    static <T> void writeMatrixMarket(Path file, GlobalMatrix<T> matrix, Precision precision, String comment) {
        Arithmetic<T> ar = matrix.arithmetic();
        BigDecimal size = ExportTask.size(matrix);
        // Jackson prints the shortest digits several times as fast as Java 17 does.
        Function<T, String> digits = precision.isPlainDouble()
                ? value -> NumberOutput.toString(ar.toDouble(value), true)
                : value -> Numbers.plain(precision.round(ar.toDecimal(value), size));
        WholeFile.write(file, out -> {
            var text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n% " + comment + "\n");
            text.append(matrix.size() + " " + matrix.size() + " " + matrix.lowerEntries() + "\n");
            try {
                matrix.forEachLower((row, column, value) -> {
                    text.append(row + 1).append(' ').append(column + 1).append(' ');
                    text.append(digits.apply(value)).append('\n');
                    if (text.length() > CHUNK) {
                        drain(text, out);
                    }
                });
                drain(text, out);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    /** PETSc's binary format: both triangles in double, with 32-bit indices, big-endian. */
    static <T> void writePetsc(Path file, GlobalMatrix<T> matrix) {
        Limits.require("The number of entries of a PETSc file", 2 * matrix.lowerEntries(), 0, Integer.MAX_VALUE - 8);
        Limits.requireMemory("Writing " + file, 48.0 * matrix.lowerEntries());
        Rows rows = sorted(rows(matrix));
        int size = matrix.size();
        int[] lengths = new int[size];
        Arrays.setAll(lengths, i -> rows.starts[i + 1] - rows.starts[i]);
        WholeFile.write(file, out -> {
            write(new int[] {PETSC_MATRIX, size, size, rows.columns.length}, out);
            write(lengths, out);
            write(rows.columns, out);
            write(rows.values, out);
        });
    }

    private static <T> Rows rows(GlobalMatrix<T> matrix) {
        int[] starts = new int[matrix.size() + 1];
        matrix.forEachLower((row, column, value) -> {
            starts[row + 1]++;
            if (row != column) {
                starts[column + 1]++;
            }
        });
        for (int i = 0; i < matrix.size(); i++) {
            starts[i + 1] += starts[i];
        }
        var rows = new Rows(starts);
        int[] next = starts.clone();
        matrix.forEachLower((row, column, value) -> {
            double entry = matrix.arithmetic().toDouble(value);
            put(rows, next[row]++, column, entry);
            if (row != column) {
                put(rows, next[column]++, row, entry);
            }
        });
        return rows;
    }

    /** Transposing leaves a symmetric matrix as it is, and lists each row's columns in the ascending order PETSc needs. */
    private static Rows sorted(Rows rows) {
        var sorted = new Rows(rows.starts);
        int[] next = rows.starts.clone();
        for (int row = 0; row + 1 < rows.starts.length; row++) {
            for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                put(sorted, next[rows.columns[at]]++, row, rows.values[at]);
            }
        }
        return sorted;
    }

    private static void put(Rows rows, int at, int column, double value) {
        rows.columns[at] = column;
        rows.values[at] = value;
    }

    private static void write(int[] values, OutputStream out) throws IOException {
        for (int start = 0; start < values.length; start += CHUNK) {
            int count = Math.min(CHUNK, values.length - start);
            byte[] bytes = new byte[count * Integer.BYTES];
            ByteBuffer.wrap(bytes).asIntBuffer().put(values, start, count);
            out.write(bytes);
        }
    }

    private static void write(double[] values, OutputStream out) throws IOException {
        for (int start = 0; start < values.length; start += CHUNK) {
            int count = Math.min(CHUNK, values.length - start);
            byte[] bytes = new byte[count * Double.BYTES];
            ByteBuffer.wrap(bytes).asDoubleBuffer().put(values, start, count);
            out.write(bytes);
        }
    }

    private static void drain(StringBuilder text, OutputStream out) {
        try {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            text.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
