package vemref.files;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The ways in which binary formats store a number. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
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
