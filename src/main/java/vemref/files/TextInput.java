package vemref.files;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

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
            int start = text.startsWith(BYTE_ORDER_MARK) ? 3 : 0;
            return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
        }
    }

    /** Without a mark, it is the form in which the first character and most that follow are of one byte's range. */
    private static Charset unicodeForm(byte[] bytes) {
        for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            Charset form = Charset.forName(name);
            byte[] mark = BYTE_ORDER_MARK.getBytes(form);
            String start = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), form);
            boolean latin = 2 * start.chars().filter(c -> c < 256).count() > start.length() && start.charAt(0) < 256;
            if (latin || Arrays.equals(mark, 0, mark.length, bytes, 0, Math.min(bytes.length, mark.length))) {
                return form;
            }
        }
        return StandardCharsets.UTF_8;
    }
}
