package vemref.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import vemref.base.InputException;
import vemref.base.Limits;

/** Reads a real matrix in the Matrix Market exchange format: coordinate or array, general or symmetric. */
public final class MatrixMarket {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general";

    private final Cursor in;
    private final boolean complex;
    private final boolean symmetric;

    private MatrixMarket(Cursor in, boolean complex, boolean symmetric) {
        this.in = in;
        this.complex = complex;
        this.symmetric = symmetric;
    }

    /** The entries, with both triangles of a symmetric matrix. A complex matrix must have no imaginary part. */
    public static SparseEntries read(Path file) {
        String text = TextInput.read(file);
        try {
            return parse(Cursor.of(text.replaceAll("(?m)(?<=\\n)[ \\t]*%.*$", ""), 1));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static SparseEntries parse(Cursor in) {
        List<String> banner =
                List.of(in.restOfLine().strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
        if (banner.size() != 5
                || !banner.subList(0, 2).equals(List.of("%%matrixmarket", "matrix"))
                || !List.of("coordinate", "array").contains(banner.get(2))
                || !List.of("real", "double", "integer", "complex").contains(banner.get(3))
                || !List.of("general", "symmetric", "hermitian").contains(banner.get(4))) {
            throw new InputException("This is not a Matrix Market file of a general or symmetric matrix with values."
                    + " Its first line must be like '" + BANNER + "'.");
        }
        return new MatrixMarket(
                        in, banner.get(3).equals("complex"), !banner.get(4).equals("general"))
                .entries(banner.get(2).equals("coordinate"));
    }

    private SparseEntries entries(boolean coordinate) {
        int rows = index("the number of rows", Limits.SIZE) + 1;
        int columns = index("the number of columns", Limits.SIZE) + 1;
        if (symmetric && rows != columns) {
            throw in.refusal("a symmetric matrix cannot be " + rows + " by " + columns);
        }
        var matrix = new SparseEntries(rows, columns);
        if (coordinate) {
            for (int left = in.count("entries", 3); left > 0; left--) {
                entry(matrix, index("a row", rows), index("a column", columns));
            }
        } else {
            for (int column = 0; column < columns; column++) {
                for (int row = symmetric ? column : 0; row < rows; row++) {
                    entry(matrix, row, column);
                }
            }
        }
        if (!in.atEnd()) {
            throw in.refusal("there are more entries than the header says");
        }
        return matrix;
    }

    private void entry(SparseEntries matrix, int row, int column) {
        double value = in.number("an entry").doubleValue();
        if (complex && in.number("an imaginary part").signum() != 0) {
            throw in.refusal("an entry has an imaginary part");
        }
        matrix.add(row, column, value);
        if (symmetric && row != column) {
            matrix.add(column, row, value);
        }
    }

    /** Reads a number from 1 to the given one, and returns it less 1. */
    private int index(String what, int most) {
        long number = in.whole(what);
        if (number < 1 || number > most) {
            throw in.refusal(what + " is " + number + ", but must be from 1 to " + most);
        }
        return (int) number - 1;
    }
}
