package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Solves the source problem -div(K grad u) + V u = F.",
        footer = {
            "  vem solve square:voronoi:16 --source \"2*pi^2*sin(pi*x)*sin(pi*y)\" --exact \"sin(pi*x)*sin(pi*y)\"",
            "  vem solve lshape:web:2 -k 3 --source \"-6*x\" --exact \"x^3+y\" --precision 40",
            "  vem solve lshape:voronoi:8 --source 1 --out torsion.html"
        })
final class SolveCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--source", required = true, paramLabel = "F", description = "A formula in x, y, z.")
    private String source = "";

    @Option(
            names = "--exact",
            paramLabel = "U",
            description = "The exact solution. It gives the errors, and the boundary data, which are otherwise zero.")
    private @Nullable String exact;

    @Option(names = "--estimate", description = "Add the residual error estimate, in all and by cell.")
    private boolean estimate;

    SolveCommand() {
        super(OutOption.functions(), OptionGroup.values());
    }

    @Override
    Result run() {
        Vem vem = configured(mesh.open());
        Result result = exact == null ? vem.solve(source) : vem.solve(source, exact);
        return estimate ? result.withEstimate() : result;
    }
}
