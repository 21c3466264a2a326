package vemref.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;
import vemref.base.InputException;

/** The named variables of a MATLAB level 5 file, which MATLAB, Octave and SciPy all read and write. */
public final class MatFile {
    private static final int DESCRIPTION_BYTES = 116;

    /** The library's own buffers are native ones, which are slow to make for each loop of a mesh. */
    private static final BufferAllocator ON_HEAP = new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    };

    private MatFile() {}

    /** The variables of a file, in its order. */
    public static Map<String, MatValue> read(Path file) {
        byte[] bytes = InputBytes.read(file);
        try {
            return MatParser.variables(bytes);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Writes the variables in the map's order. */
    public static void write(Path file, Map<String, ? extends MatValue> variables) {
        WholeFile.write(file, out -> write(out, variables));
    }

    private static void write(OutputStream out, Map<String, ? extends MatValue> variables) throws IOException {
        var content = Mat5.newMatFile();
        variables.forEach((name, value) -> content.addArray(name, array(value)));
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(content.getUncompressedSerializedSize()))
                .order(ByteOrder.nativeOrder());
        Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(0).writeMat(content);
        // The library's own description holds the date, and the same run must give the same bytes.
        byte[] description = "MATLAB 5.0 MAT-file, written by vem".getBytes(StandardCharsets.US_ASCII);
        Arrays.fill(buffer.array(), 0, DESCRIPTION_BYTES, (byte) ' ');
        buffer.put(0, description);
        out.write(buffer.array());
    }

    private static Array array(MatValue value) {
        if (value instanceof MatValue.Numbers numbers) {
            Matrix matrix = Mat5.newNumerical(
                    new int[] {numbers.rows(), numbers.columns()}, MatlabType.Double, false, false, ON_HEAP);
            double[] entries = numbers.values();
            for (int i = 0; i < entries.length; i++) {
                matrix.setDouble(i, entries[i]);
            }
            return matrix;
        }
        if (value instanceof MatValue.Cells cells) {
            Cell column = Mat5.newCell(cells.items().size(), 1);
            for (int i = 0; i < cells.items().size(); i++) {
                column.set(i, array(cells.items().get(i)));
            }
            return column;
        }
        if (value instanceof MatValue.Struct fields) {
            Struct struct = Mat5.newStruct();
            fields.fields().forEach((name, field) -> struct.set(name, array(field)));
            return struct;
        }
        if (value instanceof MatValue.Text text) {
            return Mat5.newString(text.text());
        }
        throw new IllegalArgumentException("Cannot write " + value);
    }
}
