package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.OutOption;

@Command(
        description = "Computes the eigenvalues of the continuous problem on a polygon, to confirmed digits.",
        footer = {
            "  vem reference \"0,0 3,0 3,1 1,1 1,2 0,2\" --digits 6 --count 3",
            "  vem reference square --neumann \"y=0 and x>0.5\" --digits 4 --count 2 --out modes.html",
            "  vem reference \"0,0 1,0 1/2,sqrt(3)/2\" --digits 6 --count 1 --json"
        })
final class ReferenceCommand extends Subcommand {
    @Parameters(
            paramLabel = "DOMAIN",
            description = "A name such as lshape; a polygon such as \"0,0 3,0 3,3 0,3; 1,1 2,1 2,2\", with holes after"
                    + " semicolons; or a plane mesh file, for its regions and tags.")
    private String domain = "";

    @Option(
            names = "--digits",
            paramLabel = "D",
            description = "The significant digits, of the continuous problem (default: 10).")
    private @Nullable Integer digits;

    @Option(names = "--count", paramLabel = "N", description = "How many eigenvalues (default: 6).")
    private int count = 6;

    ReferenceCommand() {
        super(OutOption.functions(), OptionGroup.PROBLEM, OptionGroup.VALUES, OptionGroup.MESH, OptionGroup.BACKEND);
    }

    @Override
    Result run() {
        Vem vem = configured(Vem.onDomain(domain));
        return (digits == null ? vem : vem.digits(digits)).reference(count);
    }
}
