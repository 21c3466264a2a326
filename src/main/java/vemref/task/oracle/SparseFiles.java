package vemref.task.oracle;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.DataOutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import vemref.base.Limits;
import vemref.files.WholeFile;
import vemref.number.Arithmetic;
import vemref.output.Numbers;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.precision.Precision;

/** Writes a symmetric sparse matrix in the formats that other solvers read. */
public final class SparseFiles {
    /** The first word of a PETSc file that holds a matrix: MAT_FILE_CLASSID. */
    private static final int PETSC_MATRIX = 1211216;

    private SparseFiles() {}

    /** Matrix Market: the lower triangle, counted from 1, with all the digits of the precision. */
    static <T> void writeMatrixMarket(Path file, GlobalMatrix<T> matrix, Precision precision, String comment) {
        Arithmetic<T> ar = matrix.arithmetic();
        BigDecimal size = ExportTask.size(matrix);
        // Jackson prints the shortest digits several times as fast as Java 17 does.
        Function<T, String> digits = precision.isPlainDouble()
                ? value -> NumberOutput.toString(ar.toDouble(value), true)
                : value -> Numbers.plain(precision.round(ar.toDecimal(value), size));
        WholeFile.writeText(file, out -> {
            out.accept("%%MatrixMarket matrix coordinate real symmetric\n% " + comment + "\n");
            out.accept(matrix.size() + " " + matrix.size() + " " + matrix.lowerEntries() + "\n");
            matrix.forEachLower((row, column, value) ->
                    out.accept((row + 1) + " " + (column + 1) + " " + digits.apply(value) + "\n"));
        });
    }

    /** PETSc's binary format: both triangles in double, row by row, with 32-bit indices, big-endian. */
    static <T> void writePetsc(Path file, GlobalMatrix<T> matrix) {
        Limits.require("The number of entries of a PETSc file", 2 * matrix.lowerEntries(), 0, Integer.MAX_VALUE - 8);
        Limits.requireMemory("Writing " + file, 24.0 * matrix.lowerEntries());
        int size = matrix.size();
        int[] lengths = new int[size];
        forEach(matrix, (row, column, value) -> lengths[row]++);
        int[] next = new int[size];
        Arrays.setAll(next, row -> row == 0 ? 0 : next[row - 1] + lengths[row - 1]);
        int[] columns = new int[Arrays.stream(lengths).sum()];
        double[] values = new double[columns.length];
        forEach(matrix, (row, column, value) -> {
            columns[next[row]] = column;
            values[next[row]++] = matrix.arithmetic().toDouble(value);
        });
        WholeFile.write(file, stream -> {
            var out = new DataOutputStream(stream);
            for (int[] integers : List.of(new int[] {PETSC_MATRIX, size, size, columns.length}, lengths, columns)) {
                for (int integer : integers) {
                    out.writeInt(integer);
                }
            }
            for (double value : values) {
                out.writeDouble(value);
            }
        });
    }

    /** Visits both triangles. Within each row the columns ascend, as PETSc requires. */
    public static <T> void forEach(GlobalMatrix<T> matrix, GlobalMatrix.Visitor<T> visitor) {
        matrix.forEachLower((row, column, value) -> {
            visitor.visit(row, column, value);
            if (row != column) {
                visitor.visit(column, row, value);
            }
        });
    }
}
