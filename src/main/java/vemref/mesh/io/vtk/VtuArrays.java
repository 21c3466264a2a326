package vemref.mesh.io.vtk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.Cursor;
import vemref.files.InputBytes;
import vemref.files.NumberType;
import vemref.number.Rational;

/** Decodes the arrays of a VTK XML file: text, inline base64 or appended; plain or packed by zlib, LZ4 or LZMA. */
final class VtuArrays {
    /** More than any of the three compressors achieves, even on zeros. */
    private static final int GREATEST_RATIO = 10_000;
    /** What LZMA's strongest preset needs, with room to spare. */
    private static final int LZMA_KIBIBYTES = 100 * 1024;
    /** A parsed number, with its share of the mesh that is built from it. */
    private static final int BYTES_PER_VALUE = 40;

    private final XmlElement root;
    private final ByteBuffer appended;
    private final ByteOrder order;
    private final NumberType headerType;
    private final NavigableSet<Long> offsets = new TreeSet<>();
    private double bytesDecoded;
    private double valuesDecoded;

    VtuArrays(XmlElement root, ByteBuffer appended) {
        this.root = root;
        this.appended = appended;
        order = root.attribute("byte_order").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        headerType = root.attribute("header_type").endsWith("64") ? NumberType.UINT64 : NumberType.UINT32;
        root.descendants().forEach(array -> offsets.add(array.count("offset", 0)));
    }

    /** Decimals as they are written, and binary numbers as they are stored. */
    Rational[] exact(XmlElement array) {
        if (isText(array)) {
            return words(array).toArray(Rational[]::new);
        }
        double[] values = values(array);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw array.refusal("value " + i + " of this array is " + values[i] + ".");
            }
        }
        return Arrays.stream(values).mapToObj(Rational::exactly).toArray(Rational[]::new);
    }

    double[] values(XmlElement array) {
        if (isText(array)) {
            return words(array).mapToDouble(Rational::doubleValue).toArray();
        }
        String name = array.attribute("type");
        var type = NumberType.named(name)
                .orElseThrow(() -> array.refusal(Cursor.quoted(name) + " is not a numeric type."));
        try {
            ByteBuffer data = content(new Cursor(stored(array), true));
            valuesDecoded += (double) data.remaining() / type.bytes();
            Limits.requireMemory("the unpacked data", BYTES_PER_VALUE * valuesDecoded);
            return type.rest(data);
        } catch (InputException e) {
            throw new InputException("line " + array.line() + ": this array cannot be decoded: " + e.getMessage(), e);
        }
    }

    private static boolean isText(XmlElement array) {
        return !array.attribute("format").matches("(?i)binary|appended");
    }

    private static Stream<Rational> words(XmlElement array) {
        Cursor in = Cursor.of(array.text().toString(), array.line());
        return Stream.iterate(in, rest -> !rest.atEnd(), rest -> rest).map(rest -> rest.number("a number"));
    }

    /** The array's header and data. An appended array reaches to the next one. */
    private byte[] stored(XmlElement array) {
        if (array.attribute("format").equalsIgnoreCase("binary")) {
            return base64(array.text().toString());
        }
        long start = array.count("offset", 0);
        long end = Math.min(Objects.requireNonNullElse(offsets.higher(start), Long.MAX_VALUE), appended.limit());
        if (start >= end) {
            throw new InputException("its offset " + start + " lies beyond the appended data.");
        }
        hold((double) (end - start));
        byte[] bytes = new byte[(int) (end - start)];
        appended.get((int) start, bytes);
        boolean raw = root.first("AppendedData").attribute("encoding").equals("raw");
        return raw ? bytes : base64(new String(bytes, StandardCharsets.ISO_8859_1));
    }

    /** The header may be encoded apart from the data, so padding can stand in the middle. */
    private static byte[] base64(String text) {
        var bytes = new ByteArrayOutputStream();
        try {
            for (String part : text.replaceAll("\\s+", "").split("(?<==)(?!=)", -1)) {
                bytes.writeBytes(Base64.getDecoder().decode(part));
            }
        } catch (IllegalArgumentException e) {
            throw new InputException("it is not valid base64.", e);
        }
        return bytes.toByteArray();
    }

    /** The header is the length; or, if packed: the block count, the sizes of a block and of the last, each packed size. */
    private ByteBuffer content(Cursor in) {
        in.order(order);
        if (root.attribute("compressor").isEmpty()) {
            return in.block("the data", size(in));
        }
        long[] packedSizes = new long[in.checked("blocks", size(in), headerType.bytes())];
        long blockSize = size(in);
        long lastSize = size(in);
        Arrays.setAll(packedSizes, i -> size(in));
        var content = new ByteArrayOutputStream();
        for (int i = 0; i < packedSizes.length; i++) {
            long size = i == packedSizes.length - 1 && lastSize > 0 ? lastSize : blockSize;
            byte[] packed = new byte[in.checked("packed bytes", packedSizes[i], 1)];
            in.block("a packed block", packed.length).get(packed);
            if (size > (long) GREATEST_RATIO * packed.length) {
                throw new InputException(
                        packed.length + " packed bytes cannot hold the " + size + " that are announced.");
            }
            hold((double) size);
            byte[] block = unpack(packed, (int) size);
            // An empty array is written by some as one empty block of full nominal size.
            if (block.length != size && !(block.length == 0 && packedSizes.length == 1)) {
                throw new InputException("a block does not unpack to the " + size + " bytes that are announced.");
            }
            content.writeBytes(block);
        }
        return ByteBuffer.wrap(content.toByteArray()).order(order);
    }

    private long size(Cursor in) {
        return in.whole("a size", headerType);
    }

    private void hold(double bytes) {
        bytesDecoded += bytes;
        InputBytes.requireRoom("the unpacked data", bytesDecoded);
    }

    /** Up to one byte more than announced, so that a stream's end and checksum are reached, or an excess shows. */
    private byte[] unpack(byte[] packed, int size) {
        String compressor = root.attribute("compressor");
        var source = new ByteArrayInputStream(packed);
        try (InputStream in =
                switch (compressor) {
                    case "vtkZLibDataCompressor" -> new InflaterInputStream(source);
                    case "vtkLZMADataCompressor" ->
                        new SingleXZInputStream(source, LZMA_KIBIBYTES, BasicArrayCache.getInstance());
                    case "vtkLZ4DataCompressor" ->
                        new ByteArrayInputStream(
                                LZ4Factory.safeInstance().safeDecompressor().decompress(packed, size));
                    default -> throw new InputException("the compressor " + Cursor.quoted(compressor) + " is unknown.");
                }) {
            return in.readNBytes(size + 1);
        } catch (IOException | LZ4Exception | IndexOutOfBoundsException e) {
            throw new InputException("a packed block is damaged.", e);
        }
    }
}
