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
 * All that is to be checked.
 *
 * @param warnings on what was not read
 */
public record Submissions(List<CellSubmission> cells, List<GlobalSubmission> global, List<String> warnings) {
    /**
     * What the command says besides the files. Its options and its mesh override those of the files.
     *
     * @param strict whether the method comes from the command alone
     */
    public record Request(Settings options, Optional<MeshSource> mesh, boolean strict) {}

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

    /** Reads files, the JSON and MAT files of folders, and standard input for {@code -}. */
    public static Submissions read(List<Path> paths, Request request) {
        var all = new Submissions(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Path path : paths) {
            boolean found = false;
            for (Path file : Files.isDirectory(path) ? filesIn(path) : List.of(path)) {
                if (new CheckFile(file, request, all).read()) {
                    found = true;
                } else {
                    all.warnings.add(file + " holds nothing to check, and was passed over.");
                }
            }
            if (!found) {
                throw new InputException("There is nothing to check in " + Document.name(path)
                        + ". Give one JSON object or MAT file, or a" + " list of objects, with some of "
                        + CheckFile.RESULTS + ".");
            }
        }
        if (request.mesh.isPresent() && all.global.isEmpty()) {
            throw new InputException("--mesh is for eigenvalues and assembled matrices, and there are none.");
        }
        return all;
    }

    private static List<Path> filesIn(Path folder) {
        // In a folder that export wrote, this file names the matrices, and mesh.json holds no result.
        if (Files.isRegularFile(folder.resolve("export.json"))) {
            return List.of(folder.resolve("export.json"));
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            List.of("json", "mat").contains(WholeFile.extension(file)) && !Files.isDirectory(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("Cannot read the folder " + folder + ": " + e.getMessage(), e);
        }
    }
}
