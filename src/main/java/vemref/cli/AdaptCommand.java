package vemref.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Adaptivity;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;
import vemref.task.adapt.Adaptation;

@Command(
        description = "Refines a plane mesh where the error estimator of the lowest modes is large.",
        footer = {
            "  vem adapt lshape:voronoi:2 --unknowns 2000 --out adapt.html",
            "  vem adapt slit:quad:1 -k 3 --count 2 --tolerance 0.01 --out fine.json"
        })
final class AdaptCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--count", paramLabel = "N", description = "How many of the lowest eigenvalues (default: 1).")
    private int count = 1;

    @Option(names = "--unknowns", paramLabel = "N", description = "Stop once the mesh has N unknowns (default: 50000).")
    private int unknowns = 50_000;

    @Option(names = "--tolerance", paramLabel = "E", description = "Stop too once the estimate is E or less.")
    private double tolerance;

    @Option(
            names = "--bulk",
            paramLabel = "SHARE",
            description = "Refine the fewest cells that hold this share of the estimate; 1 refines all (default: 0.5).")
    private double bulk = Adaptation.DEFAULT_BULK;

    AdaptCommand() {
        super(
                OutOption.file(
                        "Write the last mesh (.json, .off, .vtu, .mat, .svg), a page (.html) or the table (.csv, .tex)."),
                OptionGroup.usual());
    }

    @Override
    Result run() {
        return Adaptivity.adapt(configured(mesh.open()), count, unknowns, bulk, tolerance);
    }
}
