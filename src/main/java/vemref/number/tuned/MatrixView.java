package vemref.number.tuned;

import vemref.number.Matrix;

/**
 * A rectangle of a matrix, or of its transpose, that shares the matrix's storage. Entry (i, j) lies at offset + i ·
 * rowStep + j · columnStep. Factorizations work in place on views; formulas use {@link Matrix}.
 */
public record MatrixView<T>(FlatMatrix<T> matrix, int offset, int rows, int columns, int rowStep, int columnStep) {
    /** The whole of a matrix. */
    public static <T> MatrixView<T> of(Matrix<T> matrix) {
        return new MatrixView<>(FlatMatrix.of(matrix), 0, matrix.rows(), matrix.columns(), matrix.columns(), 1);
    }

    /** The part in these ranges, which include their start and exclude their end. */
    public MatrixView<T> block(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        if ((rowStart | columnStart | (rowEnd - rowStart) | (columnEnd - columnStart)) < 0
                || rowEnd > rows
                || columnEnd > columns) {
            throw new IllegalArgumentException("Rows " + rowStart + ".." + rowEnd + " and columns " + columnStart + ".."
                    + columnEnd + " are no part of a " + shape() + " matrix.");
        }
        return new MatrixView<>(
                matrix, index(rowStart, columnStart), rowEnd - rowStart, columnEnd - columnStart, rowStep, columnStep);
    }

    public MatrixView<T> rows(int start, int end) {
        return block(start, end, 0, columns);
    }

    public MatrixView<T> columns(int start, int end) {
        return block(0, rows, start, end);
    }

    public MatrixView<T> transpose() {
        return new MatrixView<>(matrix, offset, columns, rows, columnStep, rowStep);
    }

    /** The index of an entry in the matrix's storage. */
    public int index(int row, int column) {
        return offset + row * rowStep + column * columnStep;
    }

    public T get(int row, int column) {
        return matrix.entry(index(row, column));
    }

    public void set(int row, int column, T value) {
        matrix.setEntry(index(row, column), value);
    }

    /** Overwrites the entries with those of a view of the same shape. */
    public void set(MatrixView<T> source) {
        requireFit(rows == source.rows && columns == source.columns, source);
        if (isOneRun() && source.isOneRun()) {
            matrix.copyRun(offset, 1, source.matrix, source.offset, 1, rows * columns);
            return;
        }
        boolean narrow = columns <= FlatMatrix.NARROW && rows <= FlatMatrix.SHORT;
        if (columns < rows && (narrow || columns == 1 || rowStep == 1)) {
            for (int j = 0; j < columns; j++) {
                matrix.copyRun(index(0, j), rowStep, source.matrix, source.index(0, j), source.rowStep, rows);
            }
            return;
        }
        for (int i = 0; i < rows; i++) {
            matrix.copyRun(index(i, 0), columnStep, source.matrix, source.index(i, 0), source.columnStep, columns);
        }
    }

    /** The entries, in a matrix of their own. */
    public FlatMatrix<T> copy() {
        FlatMatrix<T> result = matrix.zeros(rows, columns);
        of(result).set(this);
        return result;
    }

    /** C ← C + A B, where C is this view and has no entry in common with A or B. */
    public void addProduct(MatrixView<T> a, MatrixView<T> b) {
        accumulate(1, a, b);
    }

    /** C ← C − A B, where C is this view and has no entry in common with A or B. */
    public void subtractProduct(MatrixView<T> a, MatrixView<T> b) {
        accumulate(-1, a, b);
    }

    /** X ← L⁻¹ X, where X is this view. It reads the lower triangle of L; for X L⁻ᵀ, call it on the transpose. */
    public void solveLower(MatrixView<T> lower, boolean unitDiagonal) {
        requireFit(lower.rows == rows && lower.columns == rows, lower);
        Triangular.substitute(lower, this, unitDiagonal);
    }

    /** X ← U⁻¹ X, where X is this view. It reads the upper triangle of U. */
    public void solveUpper(MatrixView<T> upper, boolean unitDiagonal) {
        // With its rows and columns in reverse order, an upper triangle is a lower one.
        reverseRows().solveLower(upper.reverseRows().transpose().reverseRows().transpose(), unitDiagonal);
    }

    /** Whether the entries, row by row, follow each other in the storage. */
    private boolean isOneRun() {
        return (columnStep == 1 || columns <= 1) && (rowStep == columns || rows <= 1);
    }

    private MatrixView<T> reverseRows() {
        return new MatrixView<>(matrix, index(rows - 1, 0), rows, columns, -rowStep, columnStep);
    }

    private void accumulate(int sign, MatrixView<T> a, MatrixView<T> b) {
        a.requireFit(a.columns == b.rows, b);
        requireFit(rows == a.rows, a);
        requireFit(columns == b.columns, b);
        if (rows > 0 && columns > 0 && a.columns > 0) {
            matrix.accumulate(this, sign, a, b);
        }
    }

    private void requireFit(boolean fits, MatrixView<T> other) {
        if (!fits) {
            throw new IllegalArgumentException("A " + shape() + " matrix does not fit a " + other.shape() + " one.");
        }
    }

    private String shape() {
        return rows + " × " + columns;
    }
}
