package vemref.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.cli.argument.OutOption;
import vemref.task.certify.report.Certificate;

/** The command {@code certify}. */
final class CertifyCommand extends Subcommand {
    /** The values of --only. */
    static final class Chapters implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Certificate.chapterNames().iterator();
        }
    }

    @Option(names = "--only", paramLabel = "CHAPTER", split = ",", completionCandidates = Chapters.class)
    private @Nullable List<String> only;

    @Option(names = "--summary")
    private boolean summary;

    @Option(names = "--thorough")
    private boolean thorough;

    CertifyCommand() {
        super(OutOption.folder("reports"), OptionGroup.METHOD);
    }

    @Override
    Result run() {
        return studies().certify(only == null ? List.of() : only, Optional.empty(), summary, thorough);
    }
}
