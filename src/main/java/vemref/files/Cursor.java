package vemref.files;

import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.number.Rational;

/**
 * Reads words and raw numbers from a file, and knows where it is. Each method is told what is due, for the message if
 * something else is found. A word that begins with {@code #} starts a comment, as does one glued to a number.
 */
public final class Cursor {
    private static final int QUOTED_LENGTH = 40;
    private static final int PLAIN_DIGITS = 15;

    /** Fortran leaves out the E before an exponent of three digits: 0.1234-100. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("^([^.]*\\.\\d*\\d)([-+]\\d{3})$");

    private final byte[] bytes;
    private final ByteBuffer raw;
    private final boolean binary;
    private int position;
    private int line = 1;
    private String extent = "file";

    public Cursor(byte[] bytes, boolean binary) {
        this.bytes = bytes;
        this.raw = ByteBuffer.wrap(bytes);
        this.binary = binary;
    }

    /** A cursor that looks ahead without moving this one. */
    public Cursor copy() {
        var copy = new Cursor(bytes, binary);
        copy.position = position;
        copy.line = line;
        copy.extent = extent;
        return copy;
    }

    /** A cursor on a piece of a file's text that begins in the given line. */
    public static Cursor of(String text, int line) {
        var cursor = new Cursor(text.getBytes(StandardCharsets.UTF_8), false);
        cursor.line = line;
        return cursor;
    }

    /** The same, for a part that a message names, such as a row. */
    public static Cursor ofPart(String extent, String text, int line) {
        Cursor cursor = of(text, line);
        cursor.extent = extent;
        return cursor;
    }

    public boolean isBinary() {
        return binary;
    }

    /** The line of the last word read, or 0 in a binary file, where lines mean nothing. */
    public int line() {
        return binary ? 0 : line;
    }

    public InputException refusal(String fault) {
        return binary ? new InputException("byte " + position + ": " + fault) : refusal(line, fault);
    }

    public static InputException refusal(int line, String fault) {
        return new InputException("line " + line + ": " + fault);
    }

    /** Refuses a word that is not what was due. */
    public InputException unexpected(String what, String found) {
        return refusal("expected " + what + ", but found " + quoted(found) + ".");
    }

    /** Text from a file, made short and harmless for a message. */
    public static String quoted(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "\"" + printable(shown) + "\"";
    }

    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** Whether only blanks and comments remain. If not, the cursor stands at the next word. */
    public boolean atEnd() {
        int lastLine = line;
        while (atLineEnd() && position < bytes.length) {
            position++;
            line++;
        }
        if (position == bytes.length) {
            line = lastLine;
        }
        return position == bytes.length;
    }

    /** Whether only blanks and a comment remain on this line. */
    public boolean atLineEnd() {
        while (position < bytes.length && bytes[position] != '\n' && isBlank(bytes[position])) {
            position++;
        }
        if (position < bytes.length && bytes[position] == '#') {
            position = endOfLine();
        }
        return position == bytes.length || bytes[position] == '\n';
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }

    private int endOfLine() {
        int end = position;
        while (end < bytes.length && bytes[end] != '\n') {
            end++;
        }
        return end;
    }

    /** Passes to the start of the next line, and returns what was left of this one, stripped. */
    public String restOfLine() {
        int end = endOfLine();
        String rest = new String(bytes, position, end - position, StandardCharsets.UTF_8);
        line += end < bytes.length ? 1 : 0;
        position = Math.min(end + 1, bytes.length);
        return rest.strip();
    }

    public String restOfFile() {
        int start = position;
        position = bytes.length;
        return since(start);
    }

    /** Passes over the words that remain on this line, and counts them. */
    public int skipWords() {
        int words = 0;
        for (; !atLineEnd(); words++) {
            passWord("a word");
        }
        return words;
    }

    /** Passes over the lines that begin with a number. */
    public void skipRecords() {
        while (atNumber()) {
            restOfLine();
        }
    }

    /** Passes over so many numbers, which in a binary file have the given type. */
    public void skip(String what, long count, NumberType type) {
        if (binary) {
            block(what, Math.max(count, 0) * type.bytes());
        } else {
            skip(what, count);
        }
    }

    /** Passes over so many words, and refuses a file that has fewer. */
    public void skip(String what, long words) {
        for (long i = 0; i < words; i++) {
            passWord(what);
        }
    }

    /** The next word, which stays unread; empty at the end. */
    public String peek() {
        Cursor ahead = copy();
        return ahead.atEnd() ? "" : ahead.word("a word");
    }

    /** Whether the next word begins as a number does. */
    public boolean atNumber() {
        return !atEnd() && "0123456789+-.".indexOf(bytes[position]) >= 0;
    }

    /** Reads the next word if it is this keyword, in any case. */
    public boolean accept(String keyword) {
        boolean found = peek().equalsIgnoreCase(keyword);
        if (found) {
            passWord(keyword);
        }
        return found;
    }

    public void expect(String keyword) {
        String found = word(keyword);
        if (!found.equalsIgnoreCase(keyword)) {
            throw unexpected(keyword, found);
        }
    }

    public String word(String what) {
        return since(passWord(what));
    }

    /** A name, which may begin with {@code #} or hold one. That sign on its own still starts a comment. */
    public String name(String what) {
        while (position < bytes.length && isBlank(bytes[position])) {
            line += bytes[position++] == '\n' ? 1 : 0;
        }
        int start = position;
        while (position < bytes.length && !isBlank(bytes[position])) {
            position++;
        }
        if (position > start + 1) {
            return since(start);
        }
        position = start;
        return word(what);
    }

    private String since(int start) {
        return new String(bytes, start, position - start, StandardCharsets.UTF_8);
    }

    private int passWord(String what) {
        if (atEnd()) {
            throw truncated(what);
        }
        int start = position;
        boolean number = bytes[start] <= '9';
        while (position < bytes.length && !isBlank(bytes[position]) && !(number && bytes[position] == '#')) {
            position++;
        }
        return start;
    }

    private InputException truncated(String what) {
        return refusal("expected " + what + ", but the " + extent + " ends. Is it truncated?");
    }

    /** A number as it is written. */
    public Rational number(String what) {
        return number(what, word(what));
    }

    /** The number that a word of the current line spells. */
    public Rational number(String what, String word) {
        try {
            boolean signInside = word.indexOf('+', 1) > 0 || word.indexOf('-', 1) > 0;
            return Rational.parse(signInside ? BARE_EXPONENT.matcher(word).replaceFirst("$1E$2") : word);
        } catch (InputException e) {
            throw refusal("expected " + what + ", but " + printable(String.valueOf(e.getMessage())));
        }
    }

    /** A whole number, which may be written as a real one: 3, 3.0 or 3e0. */
    public long whole(String what) {
        int start = passWord(what);
        long value = 0;
        for (int i = start; i < position; i++) {
            if (bytes[i] < '0' || bytes[i] > '9' || i - start >= PLAIN_DIGITS) {
                return whole(what, since(start));
            }
            value = 10 * value + (bytes[i] - '0');
        }
        return value;
    }

    /** The whole number that a word of the current line spells. */
    public long whole(String what, String word) {
        try {
            return Rational.parse(word).toBigDecimal(MathContext.UNLIMITED).longValueExact();
        } catch (InputException | ArithmeticException e) {
            throw unexpected(what, word);
        }
    }

    public int integer(String what) {
        return narrow(what, whole(what));
    }

    /** An int, which in a binary file has the given type. */
    public int integer(String what, NumberType type) {
        return narrow(what, whole(what, type));
    }

    /** So many ints, which in a binary file have the given type. */
    public int[] integers(String what, int count, NumberType type) {
        int[] values = new int[count];
        Arrays.setAll(values, i -> integer(what, type));
        return values;
    }

    /** A value as an int. The least one is left out, so that an index can be shifted by one. */
    public int narrow(String what, long value) {
        if (value <= Integer.MIN_VALUE || value > Integer.MAX_VALUE) {
            throw refusal("expected " + what + ", but " + value + " is out of range.");
        }
        return (int) value;
    }

    /** Reads the number of the items that follow, each of at least so many words. */
    public int count(String items, int wordsEach) {
        return checked(items, whole("the number of " + items), 2L * wordsEach);
    }

    /** Reads the number of the items that follow, each of at least so many words, and then each item by its index. */
    public void records(String items, int wordsEach, IntConsumer item) {
        IntStream.range(0, count(items, wordsEach)).forEach(item);
    }

    /** Reads the number of the items that follow, each of at least so many bytes. */
    public int count(String items, NumberType type, long bytesEach) {
        return checked(items, whole("the number of " + items, type), bytesEach);
    }

    /** Returns a count if the rest of the file can hold that many items, each of at least so many bytes. */
    public int checked(String items, long count, long bytesEach) {
        if (count < 0) {
            throw refusal("the number of " + items + " is " + count + ".");
        }
        int left = remaining();
        if ((double) count * (double) bytesEach > left + 1 || count > 8L * Limits.SIZE) {
            throw refusal("the " + extent + " announces " + count + " " + items + ", but only " + left
                    + " bytes follow. It is truncated, or the count is wrong.");
        }
        return (int) count;
    }

    /** So many indices, made to count from 0 if the file counts from {@code base}. */
    public int[] indices(String what, int count, int base) {
        int[] indices = new int[count];
        Arrays.setAll(indices, i -> integer(what) - base);
        return indices;
    }

    /** A length, and then that many indices. */
    public int[] list(String what, int base) {
        return indices(what, checked("entries in a list", whole("the length of a list"), 2), base);
    }

    /** The coordinates of a point, which in a binary file have the given type. */
    public Rational[] point(int dimension, NumberType type) {
        Rational[] point = new Rational[dimension];
        Arrays.setAll(point, axis -> number("a coordinate", type));
        return point;
    }

    public Rational[] point(int dimension) {
        return point(dimension, NumberType.FLOAT64);
    }

    /** Returns a dimension that was just read, if a mesh can have it. */
    public int dimension(int given) {
        if (given != 2 && given != 3) {
            throw refusal("the dimension is " + given + ", but must be 2 or 3.");
        }
        return given;
    }

    /** Refuses a file in which numbers follow the records that it has announced. */
    public void requireEnd(String announced) {
        if (atNumber()) {
            throw refusal("more follows after the " + announced + " that are announced.");
        }
    }

    public int remaining() {
        return bytes.length - position;
    }

    public void order(ByteOrder order) {
        raw.order(order);
    }

    /** The next raw bytes. */
    public ByteBuffer block(String what, long length) {
        if (length > remaining()) {
            throw truncated(what);
        }
        ByteBuffer block = raw.slice(position, (int) length).order(raw.order());
        position += (int) length;
        return block;
    }

    /** A whole number: in a binary file one of this type, and otherwise a word. */
    public long whole(String what, NumberType type) {
        return binary ? (long) type.next(block(what, type.bytes())) : whole(what);
    }

    /** A number: in a binary file one of this type, and otherwise a word. */
    public Rational number(String what, NumberType type) {
        if (!binary) {
            return number(what);
        }
        double value = type.next(block(what, type.bytes()));
        if (!Double.isFinite(value)) {
            throw refusal("expected " + what + ", but found " + value + ".");
        }
        return Rational.exactly(value);
    }
}
