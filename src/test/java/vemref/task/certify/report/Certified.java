package vemref.task.certify.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import vemref.base.Progress;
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
        Optional<Path> tests = Optional.of(Path.of("target", "statements.tsv")).filter(Files::exists);
        Certificate certificate = Certificate.run(
                new CertificationRun(Settings.DEFAULT, THOROUGH, Progress.NONE), List.of(), tests, false);
        certificate.write(FOLDER);
        return certificate;
    }
}
