package vemref.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.zip.InflaterInputStream;
import vemref.base.InputException;
import vemref.base.Limits;

/**
 * Parses MATLAB's level 5 container, which {@code save -v6} and {@code save -v7} write. The library that writes these
 * files is not used to read them, since it allocates whatever sizes a damaged file claims and recurses without bound.
 */
public final class MatParser {
    private static final int HEADER_BYTES = 128;
    private static final int VERSION_AT = 124;
    private static final int HDF5_VERSION = 0x0200;
    private static final int TAG_BYTES = 8;
    private static final String TRUNCATED = "it ends in the middle of a variable";
    private static final String RESAVE = " Save it again with save('-v7', ...).";

    private static final int MI_MATRIX = 14;
    private static final int MI_COMPRESSED = 15;
    private static final int MI_UTF8 = 16;

    private static final int MX_CELL = 1;
    private static final int MX_STRUCT = 2;
    private static final int MX_CHAR = 4;
    private static final int MX_SPARSE = 5;
    private static final int MX_LAST_NUMERIC = 15;
    private static final int COMPLEX_FLAG = 0x800;

    /** A solver for unsymmetric matrices leaves less than this, relative to the real part, on a real eigenvalue. */
    public static final double NEGLIGIBLE_IMAGINARY_PART = 1e-10;

    /** Larger sparse matrices would not fit as full ones. */
    private static final long SPARSE_ENTRIES = 1 << 22;

    private record DataElement(int type, ByteBuffer data) {}

    private record Named(String name, MatValue value) {}

    private double bytesHeld;
    /** Octave declares a char matrix of 3 or 4 letters, and each array around it, 4 bytes longer than it is. */
    private long overstated;

    private MatParser() {}

    public static boolean hasHeader(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), StandardCharsets.ISO_8859_1);
        return head.length() == HEADER_BYTES && head.matches("(?s)MATLAB .*|.*(\0\1IM|\1\0MI)");
    }

    public static Map<String, MatValue> variables(byte[] bytes) {
        if (!hasHeader(bytes)) {
            throw new InputException(
                    "This is not a MAT file of level 5; it may be of level 4, or Octave's text." + RESAVE);
        }
        ByteBuffer file = ByteBuffer.wrap(bytes).position(HEADER_BYTES);
        file.order(bytes[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (file.getShort(VERSION_AT) == HDF5_VERSION) {
            throw new InputException("MAT files of version 7.3 (HDF5) are not read." + RESAVE);
        }
        var parser = new MatParser();
        Map<String, MatValue> variables = new LinkedHashMap<>();
        while (file.hasRemaining()) {
            boolean packed = file.remaining() >= TAG_BYTES && file.getInt(file.position()) == MI_COMPRESSED;
            Named variable = parser.array(packed ? parser.inflate(element(file).data) : file, 0);
            variables.put(variable.name, variable.value);
        }
        // MATLAB keeps the state of objects in a variable without a name.
        variables.remove("");
        return variables;
    }

    private static DataElement element(ByteBuffer in) {
        require(in.remaining() >= TAG_BYTES, TRUNCATED);
        int tag = in.getInt();
        boolean small = tag >>> 16 != 0;
        int type = tag & 0xFFFF;
        int length = small ? tag >>> 16 : in.getInt();
        require(length >= 0 && length <= (small ? 4 : in.remaining()), TRUNCATED);
        ByteBuffer data = in.slice(in.position(), length).order(in.order());
        int padding = small ? 4 - length : type == MI_COMPRESSED ? 0 : -length & 7;
        in.position(Math.min(in.limit(), in.position() + length + padding));
        return new DataElement(type, data);
    }

    private ByteBuffer inflate(ByteBuffer packed) {
        var source = new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.remaining());
        try (var in = new InflaterInputStream(source)) {
            byte[] bytes = InputBytes.drain("An unpacked variable", in);
            hold(bytes.length);
            return ByteBuffer.wrap(bytes).order(packed.order());
        } catch (IOException e) {
            throw new InputException("The MAT file is damaged: a variable cannot be unpacked.", e);
        }
    }

    /** Reads the next array, and passes over it. */
    private Named array(ByteBuffer in, int depth) {
        require(in.remaining() >= TAG_BYTES, TRUNCATED);
        require(in.getInt() == MI_MATRIX, "something other than an array stands where one is due");
        Limits.require("The nesting of cell arrays and structs", depth, 0, Limits.NESTING);
        int length = in.getInt();
        require(length >= 0, TRUNCATED);
        long before = overstated;
        Named array = content(
                in.slice(in.position(), Math.min(length, in.remaining())).order(in.order()), length, depth);
        long actual = length - (overstated - before);
        require(actual <= in.remaining(), TRUNCATED);
        in.position((int) Math.min(in.limit(), in.position() + actual + (-actual & 7)));
        return array;
    }

    private Named content(ByteBuffer in, int length, int depth) {
        if (!in.hasRemaining()) {
            return new Named("", new MatValue.Numbers(0, 0, new double[0]));
        }
        ByteBuffer flagWords = element(in).data;
        require(flagWords.remaining() >= 4, "an array has no class");
        int flags = flagWords.getInt();
        int kind = flags & 0xFF;
        if (kind > MX_LAST_NUMERIC + 1) {
            // An opaque object has no dimensions before its name.
            return new Named(text(element(in)), new MatValue.Unread("an object"));
        }
        double[] shape = numbers(element(in));
        String name = text(element(in));
        double size = 1;
        for (double extent : shape) {
            require(extent >= 0 && extent == (int) extent, "an array has the extent " + extent);
            size *= extent;
        }
        require(shape.length >= 2, "an array has fewer than two dimensions");
        if ((flags & COMPLEX_FLAG) != 0 && !dropImaginaryPart(in)) {
            return new Named(name, new MatValue.Unread("a complex matrix"));
        }
        MatValue value = value(kind, in, shape, size, depth);
        if (kind == MX_CHAR && length == in.position() + Integer.BYTES) {
            overstated += Integer.BYTES;
        }
        return new Named(name, value);
    }

    /** The last two elements of a complex array are its real and imaginary parts. Cuts off the latter if negligible. */
    private static boolean dropImaginaryPart(ByteBuffer in) {
        ByteBuffer rest = in.duplicate().order(in.order());
        double real = 0;
        double imaginary = Double.NaN;
        while (rest.hasRemaining()) {
            in.limit(rest.position());
            real = imaginary;
            DoubleStream finite = Arrays.stream(numbers(element(rest))).filter(Double::isFinite);
            imaginary = finite.map(Math::abs).reduce(0, Math::max);
        }
        return imaginary <= NEGLIGIBLE_IMAGINARY_PART * real;
    }

    private MatValue value(int kind, ByteBuffer in, double[] shape, double size, int depth) {
        if (kind == MX_CELL) {
            List<MatValue> items = new ArrayList<>();
            while (items.size() < size) {
                items.add(array(in, depth + 1).value);
            }
            return new MatValue.Cells(items);
        } else if (kind == MX_STRUCT) {
            return structs(in, size, depth);
        } else if (kind == MX_CHAR) {
            return new MatValue.Text(in.hasRemaining() ? text(element(in)) : "");
        } else if (kind < MX_CHAR || kind > MX_LAST_NUMERIC) {
            return new MatValue.Unread("an object");
        } else if (shape.length > 2) {
            return new MatValue.Unread("an array of " + shape.length + " dimensions");
        } else if (kind == MX_SPARSE) {
            return sparse(in, (int) shape[0], (int) shape[1]);
        }
        double[] entries = numbers(element(in));
        // Octave saves a sparse logical matrix under a full class; that must not hide the file's other variables.
        return entries.length == size && !in.hasRemaining()
                ? new MatValue.Numbers((int) shape[0], (int) shape[1], entries)
                : new MatValue.Unread("a matrix with more or fewer entries than its size says");
    }

    private MatValue structs(ByteBuffer in, double size, int depth) {
        double[] width = numbers(element(in));
        ByteBuffer names = element(in).data;
        if (!names.hasRemaining()) {
            return new MatValue.Struct(Map.of());
        }
        require(width.length == 1 && width[0] >= 1 && width[0] <= names.remaining(), "a struct has no field names");
        int step = (int) width[0];
        List<MatValue> structs = new ArrayList<>();
        while (structs.size() < size) {
            Map<String, MatValue> fields = new LinkedHashMap<>();
            for (int at = 0; at + step <= names.limit(); at += step) {
                String padded = StandardCharsets.UTF_8.decode(names.slice(at, step)) + "\0";
                fields.put(padded.substring(0, padded.indexOf(0)), array(in, depth + 1).value);
            }
            structs.add(new MatValue.Struct(fields));
        }
        return structs.size() == 1 ? structs.get(0) : new MatValue.Cells(structs);
    }

    private MatValue sparse(ByteBuffer in, int rows, int columns) {
        double[] rowOf = numbers(element(in));
        double[] starts = numbers(element(in));
        double[] entries = numbers(element(in));
        require(starts.length > columns, "a sparse matrix lacks columns");
        var sparse = new SparseEntries(rows, columns);
        for (int column = 0; column < columns; column++) {
            require(starts[column] >= 0 && starts[column] <= starts[column + 1], "a sparse matrix is out of order");
            for (int i = (int) starts[column]; i < starts[column + 1]; i++) {
                if (i >= Math.min(rowOf.length, entries.length) || rowOf[i] < 0 || rowOf[i] >= rows) {
                    return new MatValue.Unread("an irregular sparse matrix");
                }
                sparse.add((int) rowOf[i], column, entries[i]);
            }
        }
        if ((long) rows * columns > SPARSE_ENTRIES) {
            return new MatValue.Sparse(sparse);
        }
        hold((double) rows * columns);
        double[] full = new double[rows * columns];
        for (int i = 0; i < sparse.count(); i++) {
            full[sparse.column(i) * rows + sparse.row(i)] = sparse.value(i);
        }
        return new MatValue.Numbers(rows, columns, full);
    }

    private static double[] numbers(DataElement element) {
        NumberType type =
                switch (element.type) {
                    case 1 -> NumberType.INT8;
                    case 2 -> NumberType.UINT8;
                    case 3 -> NumberType.INT16;
                    case 4, 17 -> NumberType.UINT16;
                    case 5 -> NumberType.INT32;
                    case 6, 18 -> NumberType.UINT32;
                    case 7 -> NumberType.FLOAT32;
                    case 9 -> NumberType.FLOAT64;
                    case 12 -> NumberType.INT64;
                    case 13 -> NumberType.UINT64;
                    default -> throw damaged("numbers are stored in the unknown type " + element.type);
                };
        Limits.requireMemory("A matrix of the file", 4.0 * Double.BYTES * element.data.remaining() / type.bytes());
        return type.rest(element.data);
    }

    private static String text(DataElement element) {
        if (element.type == MI_UTF8) {
            return StandardCharsets.UTF_8.decode(element.data).toString();
        }
        var text = new StringBuilder();
        for (double code : numbers(element)) {
            text.appendCodePoint(Character.isValidCodePoint((int) code) ? (int) code : '?');
        }
        return text.toString();
    }

    /** Many small packed variables can add up to what one alone may not be. */
    private void hold(double bytes) {
        bytesHeld += bytes;
        InputBytes.requireRoom("The unpacked content", 2 * bytesHeld);
    }

    private static void require(boolean sound, String fault) {
        if (!sound) {
            throw damaged(fault);
        }
    }

    private static InputException damaged(String fault) {
        return new InputException("The MAT file is damaged: " + fault + ".");
    }
}
