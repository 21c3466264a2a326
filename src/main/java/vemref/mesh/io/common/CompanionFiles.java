package vemref.mesh.io.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.Cursor;
import vemref.files.SourceFile;

/** The files that make one mesh together. */
public final class CompanionFiles {
    private CompanionFiles() {}

    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The file of this name, in any case, in the same folder. */
    public static Optional<Path> beside(Path file, String name) {
        Path exact = file.resolveSibling(name);
        List<String> all = Files.exists(exact) ? List.of(name) : names(file.resolveSibling("."));
        return all.stream().filter(name::equalsIgnoreCase).findFirst().map(file::resolveSibling);
    }

    public static Path required(Path file, String name) {
        String missing = "This is one of several files, and " + name + " is missing beside it.";
        return beside(file, name).orElseThrow(() -> new InputException(missing));
    }

    public static List<String> names(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(CompanionFiles::name).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("Cannot list the folder " + folder + ".", e);
        }
    }

    /** Parses one of the files, and names it in a refusal. */
    public static void parse(Path file, Consumer<Cursor> parser) {
        Cursor in = new SourceFile(file).text();
        try {
            parser.accept(in);
        } catch (InputException e) {
            throw new InputException(file + ", " + e.getMessage(), e);
        }
    }
}
