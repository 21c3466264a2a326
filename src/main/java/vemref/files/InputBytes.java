package vemref.files;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import vemref.base.InputException;
import vemref.base.Limits;

/** Brings a file or a packed stream into memory, within the limits on size. */
public final class InputBytes {
    /** The bytes themselves, their decoded text and the numbers parsed from it are all alive at once. */
    private static final int MEMORY_PER_BYTE = 8;

    private static final int CHUNK = 1 << 16;

    private InputBytes() {}

    /** Whether the name is {@code -}. A file of that name is {@code ./-}. */
    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** The content of a file, a pipe or standard input, unpacked if it is in gzip's format. */
    public static byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot read " + file + ": it is a folder. Name a file.");
        }
        try {
            byte[] bytes = isStandardInput(file) ? drain("Standard input", System.in) : stored(file);
            if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
                return bytes;
            }
            return drain("The unpacked file " + file, new GZIPInputStream(new ByteArrayInputStream(bytes)));
        } catch (NoSuchFileException e) {
            throw new InputException("Cannot read " + file + ": there is no such file.", e);
        } catch (AccessDeniedException e) {
            throw new InputException("Cannot read " + file + ": permission is denied.", e);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + e.getMessage() + ".", e);
        }
    }

    private static byte[] stored(Path file) throws IOException {
        try (var in = new DataInputStream(Files.newInputStream(file))) {
            requireRoom("The file " + file, (double) Files.size(file));
            // Small reads into an array of the right length make no further copy of a large file.
            byte[] bytes = new byte[Files.isRegularFile(file) ? (int) Files.size(file) : 0];
            for (int at = 0; at < bytes.length; at += CHUNK) {
                in.readFully(bytes, at, Math.min(CHUNK, bytes.length - at));
            }
            return bytes.length > 0 ? bytes : drain("The file " + file, in);
        }
    }

    /** All of a stream whose length is not known beforehand. */
    static byte[] drain(String what, InputStream in) throws IOException {
        long room = Math.min(Limits.FILE_BYTES, Runtime.getRuntime().maxMemory() / MEMORY_PER_BYTE);
        byte[] bytes = in.readNBytes((int) room + 1);
        requireRoom(what + ", in its first part alone,", bytes.length);
        return bytes;
    }

    /** Refuses input of this many bytes if it is beyond the limit, or too much to parse in the memory there is. */
    public static void requireRoom(String what, double bytes) {
        if (bytes > Limits.FILE_BYTES) {
            throw new InputException(what + " is larger than the limit of " + Limits.FILE_BYTES + " bytes.");
        }
        Limits.requireMemory(what, MEMORY_PER_BYTE * bytes);
    }
}
