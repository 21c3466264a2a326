package vemref.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Studies;
import vemref.base.InputException;
import vemref.cli.argument.Degrees;
import vemref.cli.argument.DomainOptions;
import vemref.cli.argument.OutOption;

/** The command {@code study}. */
final class StudyCommand extends Subcommand {
    @Parameters(paramLabel = "MESHES", arity = "0..*")
    private List<String> meshes = List.of();

    @Mixin
    private DomainOptions domain = new DomainOptions();

    @Option(names = "--sizes", paramLabel = "N", split = ",")
    private @Nullable List<String> sizes;

    @Option(names = "-k", paramLabel = "K")
    private String degrees = "2";

    @Option(names = "--count", paramLabel = "N")
    private int count = 6;

    @Option(names = "--reference", paramLabel = "KNOWN")
    private @Nullable String reference;

    StudyCommand() {
        super(OutOption.file("html", "svg", "csv", "tex", "json"), OptionGroup.usual());
    }

    @Override
    Result run() {
        Studies studies = studies();
        if (reference != null) {
            studies = studies.reference(reference);
        }
        String named = meshes.isEmpty() ? null : meshes.get(0);
        if (sizes != null && meshes.size() <= 1 && (named != null || domain.isGiven())) {
            String stem = named == null || domain.isGiven() ? domain.withoutSize(named != null) : named;
            return sizes.stream().allMatch(n -> n.matches("\\d{1,9}"))
                    ? studies.study(stem, sizes.stream().map(Integer::valueOf).toList(), Degrees.parse(degrees), count)
                    : studies.study(sizes.stream().map(n -> stem + ":" + n).toList(), Degrees.parse(degrees), count);
        }
        List<String> given = domain.isGiven() ? domain.or(named).stream().toList() : meshes;
        if (sizes != null
                || given.isEmpty()
                || (given.size() == 1 && Degrees.parse(degrees).size() == 1)) {
            throw new InputException(
                    "Give DOMAIN:FAMILY with --sizes, as in square:voronoi --sizes 8,16,32; two or more"
                            + " mesh files; or one mesh with several degrees, as in square:voronoi:4 -k 1..8.");
        }
        return studies.study(given, Degrees.parse(degrees), count);
    }
}
