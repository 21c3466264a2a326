package vemref.files;

import java.nio.file.Path;
import java.util.Arrays;

/** A file in memory, to be read as text or, if it mixes text with raw numbers, as it stands. */
public record SourceFile(Path path, byte[] bytes) {
    private static final int HEAD_BYTES = 1 << 16;

    public SourceFile(Path path) {
        this(path, InputBytes.read(path));
    }

    /** The text at the start, which is enough to tell the format and whether it is binary. */
    public String head() {
        return TextInput.decode(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES)));
    }

    /** A cursor on the decoded text. Blanks and minus signs that a word processor put in count as plain ones. */
    public Cursor text() {
        if (isPlainAscii()) {
            return new Cursor(bytes, false);
        }
        String text = TextInput.decode(bytes)
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace('\u2212', '-');
        return Cursor.of(text, 1);
    }

    /** Whether decoding would change nothing. */
    private boolean isPlainAscii() {
        for (byte character : bytes) {
            if (character < ' ' && character != '\n' && character != '\t') {
                return false;
            }
        }
        return true;
    }

    /** A cursor on the bytes. */
    public Cursor binary() {
        return new Cursor(bytes, true);
    }
}
