package vemref.task.certify.report;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import vemref.base.Progress;
import vemref.files.TextInput;
import vemref.files.WholeFile;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;

/**
 * The whole certification, run once for all tests that need it, and written to {@code reports} before any of them. Under
 * {@code -Pthorough} it has the longer studies.
 */
final class Certified {
    static final Path FOLDER = Path.of("reports");
    static final boolean THOROUGH = Boolean.getBoolean("vem.thorough");
    static final Certificate CERTIFICATE = runAndWrite();

    private Certified() {}

    private static Certificate runAndWrite() {
        Certificate certificate = Certificate.run(
                new CertificationRun(Settings.DEFAULT, THOROUGH, Progress.NONE), List.of(), outcomes(), false);
        certificate.write(FOLDER);
        return certificate;
    }

    /** The records of the processes that ran the unit tests, as one. */
    private static Optional<Path> outcomes() {
        File[] records = Path.of("target", "statements").toFile().listFiles();
        if (records == null) {
            return Optional.empty();
        }
        var rows = new LinkedHashSet<String>();
        Arrays.stream(records)
                .forEach(record -> TextInput.read(record.toPath()).lines().forEach(rows::add));
        Path all = Path.of("target", "statements.tsv");
        WholeFile.write(all, String.join("\n", rows) + "\n");
        return Optional.of(all);
    }
}
