package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Tasks;
import vemref.Vem;
import vemref.cli.argument.OutOption;

@Command(
        description = {
            "Proves lower and upper bounds for the eigenvalues of the continuous problem on a polygon.",
            "The coefficients must be constant in each region, and alpha must not be negative."
        },
        footer = {
            "  vem prove lshape --boundary neumann --digits 6 --count 2 --out lshape.proof",
            "  vem prove \"0,0 1,0 1/2,sqrt(3)/2\" --digits 6 --count 1 --out theorem.html"
        })
final class ProveCommand extends Subcommand {
    @Parameters(paramLabel = "DOMAIN", description = "A name, a polygon or a plane mesh file, as for reference.")
    private String domain = "";

    @Option(
            names = "--digits",
            paramLabel = "D",
            description = "The bounds differ by at most one unit of significant digit D (default: 10).")
    private @Nullable Integer digits;

    @Option(names = "--count", paramLabel = "N", description = "How many eigenvalues (default: 6).")
    private int count = 6;

    ProveCommand() {
        super(
                OutOption.anyFile(
                        "Write the theorem (.html, .tex), the numbers (.json), or under any other name the proof, which is compressed for .gz."),
                OptionGroup.PROBLEM,
                OptionGroup.VALUES,
                OptionGroup.MESH,
                OptionGroup.BACKEND);
    }

    @Override
    Result run() {
        Vem vem = configured(Vem.onDomain(domain));
        return Tasks.prove(digits == null ? vem : vem.digits(digits), count).result();
    }
}
