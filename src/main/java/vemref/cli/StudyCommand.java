package vemref.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Studies;
import vemref.base.InputException;
import vemref.cli.argument.Degrees;
import vemref.cli.argument.DomainOptions;
import vemref.cli.argument.OutOption;

@Command(
        description =
                "Computes the errors and the observed orders of the lowest eigenvalues on a sequence of meshes or degrees.",
        footer = {
            "  vem study square:voronoi --sizes 4,8,16 -k 1,2",
            "  vem study lshape:quad --sizes 2,4,8 --boundary neumann --count 3 --out study.html",
            "  vem study square:quad --sizes 2,4,8 -k 6 --digits 25 --count 1",
            "  vem study square:voronoi:2 -k 1..8 --count 3",
            "  vem study \"0,0 2,0 1,1.5:delaunay\" --sizes 2,4,8 --count 2"
        })
final class StudyCommand extends Subcommand {
    @Parameters(
            paramLabel = "MESHES",
            arity = "0..*",
            description =
                    "DOMAIN:FAMILY with --sizes, where DOMAIN is a name or a polygon; two or more meshes; or one mesh, with several degrees.")
    private List<String> meshes = List.of();

    @Mixin
    private DomainOptions domain = new DomainOptions();

    @Option(names = "--sizes", paramLabel = "N", split = ",", description = "The cells per unit length, as in 8,16,32.")
    private @Nullable List<String> sizes;

    @Option(names = "-k", paramLabel = "K", description = "The degrees, as in 1,2 or 1..4 (default: 2).")
    private String degrees = "2";

    @Option(names = "--count", paramLabel = "N", description = "How many eigenvalues, without the zeros (default: 6).")
    private int count = 6;

    @Option(
            names = "--reference",
            paramLabel = "KNOWN",
            description =
                    "The exact eigenvalues: a domain's name, or formulas such as \"2*pi^2;5*pi^2\". Those that are"
                            + " not known come from the command reference, or are extrapolated: in 3D, and with none.")
    private @Nullable String reference;

    StudyCommand() {
        super(OutOption.file("Write the study: .html, .svg, .csv, .tex or .json."), OptionGroup.usual());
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
