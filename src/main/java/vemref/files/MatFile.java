package vemref.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Writes MATLAB's level 5 files, which MATLAB, Octave and SciPy all read. {@link MatParser} reads them. */
public final class MatFile {
    private static final String DESCRIPTION = "%-116s".formatted("MATLAB 5.0 MAT-file, written by vem");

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

    /** Writes the variables in the map's order. */
    public static void write(Path file, Map<String, ? extends MatValue> variables) {
        var content = Mat5.newMatFile();
        variables.forEach((name, value) -> content.addArray(name, array(value)));
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(content.getUncompressedSerializedSize()));
        buffer.order(ByteOrder.nativeOrder());
        WholeFile.write(file, out -> {
            Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(0).writeMat(content);
            // The library's own description holds the date, and the same run must give the same bytes.
            out.write(buffer.put(0, DESCRIPTION.getBytes(StandardCharsets.US_ASCII))
                    .array());
        });
    }

    private static Array array(MatValue value) {
        if (value instanceof MatValue.Numbers numbers) {
            int[] size = {numbers.rows(), numbers.columns()};
            Matrix matrix = Mat5.newNumerical(size, MatlabType.Double, false, false, ON_HEAP);
            IntStream.range(0, numbers.values().length).forEach(i -> matrix.setDouble(i, numbers.values()[i]));
            return matrix;
        }
        if (value instanceof MatValue.Cells cells) {
            Cell column = Mat5.newCell(cells.items().size(), 1);
            IntStream.range(0, cells.items().size())
                    .forEach(i -> column.set(i, array(cells.items().get(i))));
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
