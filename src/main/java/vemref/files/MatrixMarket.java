package vemref.files;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.base.Limits;

/** Reads a real matrix in the Matrix Market exchange format: coordinate or array, general or symmetric. */
public final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%%MatrixMarket\\s+matrix\\s+(?:(?<sparse>coordinate)|array)"
                    + "\\s+(?:real|double|integer|(?<complex>complex))\\s+(?:general|(?<symmetric>symmetric|hermitian))");

    private MatrixMarket() {}

    /** The entries, with both triangles of a symmetric matrix. A complex matrix must have no imaginary part. */
    public static SparseEntries read(Path file) {
        Cursor in = Cursor.of(TextInput.read(file).replaceAll("(?m)(?<=\\n)[ \\t]*%.*$", ""), 1);
        Matcher banner = BANNER.matcher(in.restOfLine());
        if (!banner.matches()) {
            throw new InputException(file + ": This is not a Matrix Market file of a general or symmetric matrix with"
                    + " values. Its first line must be like '%%MatrixMarket matrix coordinate real general'.");
        }
        try {
            return entries(in, banner);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static SparseEntries entries(Cursor in, Matcher banner) {
        boolean symmetric = banner.group("symmetric") != null;
        int rows = position(in, "the number of rows", Limits.SIZE);
        int columns = position(in, "the number of columns", Limits.SIZE);
        if (symmetric && rows != columns) {
            throw in.refusal("a symmetric matrix cannot be " + rows + " by " + columns);
        }
        var matrix = new SparseEntries(rows, columns);
        BiConsumer<Integer, Integer> entry = (row, column) -> {
            double value = in.number("an entry").doubleValue();
            if (banner.group("complex") != null
                    && in.number("an imaginary part").signum() != 0) {
                throw in.refusal("an entry has an imaginary part");
            }
            matrix.add(row - 1, column - 1, value);
            if (symmetric && !row.equals(column)) {
                matrix.add(column - 1, row - 1, value);
            }
        };
        if (banner.group("sparse") != null) {
            in.records("entries", 3, i -> entry.accept(position(in, "a row", rows), position(in, "a column", columns)));
        } else {
            for (int column = 1; column <= columns; column++) {
                for (int row = symmetric ? column : 1; row <= rows; row++) {
                    entry.accept(row, column);
                }
            }
        }
        if (!in.atEnd()) {
            throw in.refusal("there are more entries than the header says");
        }
        return matrix;
    }

    private static int position(Cursor in, String what, int most) {
        long number = in.whole(what);
        if (number < 1 || number > most) {
            throw in.refusal(what + " is " + number + ", but must be from 1 to " + most);
        }
        return (int) number;
    }
}
