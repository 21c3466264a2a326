package vemref.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import vemref.base.InputException;

/** Writes output files so that they appear whole or not at all. */
public final class WholeFile {
    /** The hidden files that are being written. Ctrl-C skips finally blocks, so a shutdown hook deletes them. */
    private static final Set<Path> DRAFTS = new HashSet<>();

    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(WholeFile::deleteDrafts));
        } catch (IllegalStateException calledFromAnotherHook) {
            // Java waits for that hook, so its files are completed.
        }
    }

    private WholeFile() {}

    /** The bytes of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of them. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes text in UTF-8. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes text in UTF-8, which the content hands over piece by piece. */
    public static void writeText(Path file, Consumer<Consumer<String>> content) {
        write(file, out -> content.accept(piece -> append(out, piece)));
    }

    private static void append(OutputStream out, String piece) {
        try {
            out.write(piece.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a hidden draft beside the file and then renames it, making the folders that are missing. */
    public static void write(Path file, Content content) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("Cannot write " + file + ": it exists and is not a regular file.");
        }
        Path draft = file.toAbsolutePath().resolveSibling(".vem-" + UUID.randomUUID());
        try {
            Path folder = Objects.requireNonNull(draft.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (OutputStream out = new BufferedOutputStream(open(draft), 1 << 16)) {
                content.writeTo(out);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            String reason = e instanceof FileSystemException refused ? refused.getReason() : e.getMessage();
            String fault = Objects.requireNonNullElse(reason, "its folder is not usable");
            throw new InputException("Cannot write " + file + ": " + fault + ".", e);
        } finally {
            discard(draft);
        }
    }

    /** A draft is made under the hook's lock, so that either the hook sees it or it is never made. */
    private static synchronized OutputStream open(Path draft) throws IOException {
        if (exiting) {
            throw new IOException("the program was interrupted");
        }
        DRAFTS.add(draft);
        return Files.newOutputStream(draft);
    }

    private static synchronized void discard(Path draft) {
        DRAFTS.remove(draft);
        draft.toFile().delete();
    }

    private static synchronized void deleteDrafts() {
        exiting = true;
        DRAFTS.forEach(draft -> draft.toFile().delete());
    }

    /** The part of a file's name after its last dot, in lower case; empty if there is none. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Refuses to write a file that has none of the given extensions. */
    public static void requireExtension(Path file, Collection<String> extensions) {
        if (!extensions.contains(extension(file))) {
            throw new InputException(
                    "Cannot write " + file + ": its name must end in ." + String.join(" or .", extensions) + ".");
        }
    }
}
