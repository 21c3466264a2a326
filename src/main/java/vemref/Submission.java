package vemref;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.base.Progress;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.check.read.Submissions;

/** Files with another code's results, and the options of the command {@code check}. It is immutable. */
public final class Submission {
    private final List<Path> files;
    private final Submissions.Request request;

    private Submission(List<Path> files, Settings options, Optional<MeshSource> mesh, boolean strict) {
        this.files = files;
        this.request = new Submissions.Request(options, mesh, strict);
    }

    /** Files or folders, which get one verdict together. */
    public static Submission of(List<Path> files) {
        return new Submission(List.copyOf(files), Settings.DEFAULT, Optional.empty(), false);
    }

    /** Sets any option of {@link Vem#option}, in place of the files' value. */
    public Submission option(String name, String value) {
        return new Submission(files, request.options().with(name, value), request.mesh(), request.strict());
    }

    /** Names the mesh of the eigenvalues and the assembled matrices, in place of the files' own. */
    public Submission mesh(String mesh) {
        return new Submission(files, request.options(), Optional.of(MeshSource.named(mesh)), request.strict());
    }

    /** Says whether the options are the method, so that anything but a match is wrong. */
    public Submission strict(boolean strict) {
        return new Submission(files, request.options(), request.mesh(), strict);
    }

    Submission and(Path file) {
        return new Submission(
                Stream.concat(files.stream(), Stream.of(file)).toList(),
                request.options(),
                request.mesh(),
                request.strict());
    }

    /** Reads the files, and gives the verdict. */
    public Result check(Progress progress) {
        return Oracle.check(Submissions.read(files, request), request.strict(), progress);
    }
}
