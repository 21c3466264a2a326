package vemref.files;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The ways in which binary formats store a number. */
public enum NumberType {
    INT8(1, "char|signed_char"),
    UINT8(1, "unsigned_char"),
    INT16(2, "short"),
    UINT16(2, "unsigned_short"),
    INT32(4, "int|vtkidtype"),
    UINT32(4, "unsigned_int"),
    INT64(8, "long"),
    UINT64(8, "unsigned_long"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    private final int bytes;
    private final String names;

    NumberType(int bytes, String legacyNames) {
        this.bytes = bytes;
        names = "(?i)(vtktype)?" + name() + "|" + legacyNames;
    }

    /** The type of a name as VTK's formats write it: Int32, vtktypeint32 or int. */
    public static Optional<NumberType> named(String name) {
        return Arrays.stream(values()).filter(type -> name.matches(type.names)).findFirst();
    }

    public int bytes() {
        return bytes;
    }

    /** The next value. It is exact but for integers beyond 2⁵³, which no count or index reaches. */
    double next(ByteBuffer data) {
        return switch (this) {
            case INT8 -> data.get();
            case UINT8 -> Byte.toUnsignedInt(data.get());
            case INT16 -> data.getShort();
            case UINT16 -> Short.toUnsignedInt(data.getShort());
            case INT32 -> data.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
            case INT64 -> (double) data.getLong();
            case UINT64 -> {
                long bits = data.getLong();
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case FLOAT32 -> data.getFloat();
            case FLOAT64 -> data.getDouble();
        };
    }

    /** All the values that remain. */
    public double[] rest(ByteBuffer data) {
        double[] values = new double[data.remaining() / bytes];
        Arrays.setAll(values, i -> next(data));
        return values;
    }
}
