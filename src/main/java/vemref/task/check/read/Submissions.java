package vemref.task.check.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.WholeFile;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;

/**
 * All that is to be checked, read from files.
 *
 * @param warnings on what was not read
 */
public record Submissions(List<CellSubmission> cells, List<GlobalSubmission> global, List<String> warnings) {
    public static Submissions of(CellSubmission cell) {
        return new Submissions(List.of(cell), List.of(), List.of());
    }

    public static Submissions of(GlobalSubmission global) {
        return new Submissions(List.of(), List.of(global), List.of());
    }

    /** The settings of the first submission. */
    public Settings settings() {
        return cells.isEmpty() ? global.get(0).settings() : cells.get(0).settings();
    }

    /**
     * Reads files, folders of JSON and MAT files, and standard input for {@code -}.
     *
     * @param command the options that override those of the files
     * @param mesh one that overrides those of the files
     * @param strict whether the method comes from the command alone
     */
    public static Submissions read(List<Path> paths, Settings command, Optional<MeshSource> mesh, boolean strict) {
        var all = new Submissions(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                if (!new CheckFile(path, command, mesh, strict, all).read()) {
                    throw nothingIn(Document.name(path));
                }
                continue;
            }
            boolean found = false;
            for (Path file : filesIn(path)) {
                if (new CheckFile(file, command, mesh, strict, all).read()) {
                    found = true;
                } else {
                    all.warnings.add(file + " holds nothing to check, and was passed over.");
                }
            }
            if (!found) {
                throw nothingIn("the .json and .mat files of " + path);
            }
        }
        if (mesh.isPresent() && all.global.isEmpty()) {
            throw new InputException("--mesh is for eigenvalues and assembled matrices, and there are none.");
        }
        return all;
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> List.of("json", "mat").contains(WholeFile.extension(file)))
                    .filter(file -> !Files.isDirectory(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("Cannot read the folder " + folder + ": " + e.getMessage(), e);
        }
    }

    private static InputException nothingIn(String name) {
        return new InputException("There is nothing to check in " + name + ". Give one JSON object or MAT file, or a"
                + " list of objects, with some of " + CheckFile.RESULTS + ".");
    }
}
