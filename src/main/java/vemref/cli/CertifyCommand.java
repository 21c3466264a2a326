package vemref.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.cli.argument.OutOption;
import vemref.task.certify.report.Certificate;

@Command(
        description =
                "Runs every experiment of the paper and more, judges each against the theory or a reference, and"
                        + " writes the report. All of it takes some minutes. Options of the method override those of every run.",
        footer = {"  vem certify --only test4 --out report"})
final class CertifyCommand extends Subcommand {
    /** The values of --only. */
    static final class Chapters implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Certificate.chapterNames().iterator();
        }
    }

    @Option(
            names = "--only",
            paramLabel = "CHAPTER",
            split = ",",
            completionCandidates = Chapters.class,
            description = "Run only these: ${COMPLETION-CANDIDATES}.")
    private @Nullable List<String> only;

    @Option(names = "--summary", description = "Also write DIR/README.md, with the orders and a few figures.")
    private boolean summary;

    @Option(names = "--thorough", description = "Also run the longer studies, which take several times as long.")
    private boolean thorough;

    CertifyCommand() {
        super(OutOption.folder("The report's folder (default: reports).", "reports"), OptionGroup.METHOD);
    }

    @Override
    Result run() {
        return studies().certify(only == null ? List.of() : only, Optional.empty(), summary, thorough);
    }
}
