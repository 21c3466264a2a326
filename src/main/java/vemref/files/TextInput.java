package vemref.files;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The one place that decodes text: UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, else Windows-1252. */
public final class TextInput {
    private static final int SAMPLE_BYTES = 64;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    /** Control-Z, with which DOS ended a file. */
    private static final String END_MARK = "\u001A";

    /** What a decoder puts for bytes that it cannot read. */
    private static final char REPLACEMENT = '\uFFFD';

    private TextInput() {}

    /** The text of a file, without a byte-order mark and with every line ended by a line feed alone. */
    public static String read(Path file) {
        return decode(InputBytes.read(file));
    }

    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        while (text.startsWith(BYTE_ORDER_MARK)) {
            text = text.substring(1);
        }
        if (text.endsWith(END_MARK)) {
            text = text.substring(0, text.length() - 1);
        }
        // CR CR LF is what a second conversion to Windows line ends leaves.
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Whether the characters take several bytes each, so that the file cannot hold raw binary data as well. */
    public static boolean isWide(byte[] bytes) {
        return !unicodeForm(bytes).equals(StandardCharsets.UTF_8);
    }

    private static String characters(byte[] bytes) {
        Charset charset = unicodeForm(bytes);
        String text = new String(bytes, charset);
        if (!charset.equals(StandardCharsets.UTF_8) || text.indexOf(REPLACEMENT) < 0) {
            return text;
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            // Only comments and names can depend on the code page: numbers and keywords are ASCII in all of them.
            int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
        }
    }

    /** Without a mark, the zero bytes of ASCII characters give the width and the byte order away. */
    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || mostlyZero(bytes, 4, 1, 2, 3)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF) || mostlyZero(bytes, 4, 0, 1, 2)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 2, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 2, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Whether the first unit of the given width, and most that follow, are zero at all the given places. */
    private static boolean mostlyZero(byte[] bytes, int width, int... places) {
        int units = Math.min(bytes.length, SAMPLE_BYTES) / width;
        int matching = 0;
        for (int unit = 0; unit < units; unit++) {
            int start = unit * width;
            boolean zero = IntStream.of(places).allMatch(place -> bytes[start + place] == 0);
            if (!zero && unit == 0) {
                return false;
            }
            matching += zero ? 1 : 0;
        }
        return 2 * matching > units;
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        return IntStream.range(0, prefix.length).allMatch(i -> i < bytes.length && bytes[i] == (byte) prefix[i]);
    }
}
