package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Studies;
import vemref.Vem;
import vemref.base.InputException;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Computes the lowest eigenvalues against tau or sigma, and the critical value at which the first"
                + " spurious mode appears among them.",
        footer = {
            "  vem sweep square:voronoi:8 -k 1 --tau 0.01..1000 --count 4",
            "  vem sweep square:quad:4 -k 2 --sigma 1e-4..10 --tau 1 --out sweep.html"
        })
final class SweepCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--tau", paramLabel = "A..B", description = "The range of the mass stabilization; or one value.")
    private @Nullable String tau;

    @Option(
            names = "--sigma",
            paramLabel = "A..B",
            description = "The range of the stiffness stabilization; or one value.")
    private @Nullable String sigma;

    @Option(names = "--steps", paramLabel = "N", description = "How many values to sample (default: 25).")
    private int steps = 25;

    @Option(names = "--count", paramLabel = "N", description = "How many nonzero eigenvalues (default: 6).")
    private int count = 6;

    SweepCommand() {
        super(OutOption.file("Write the sweep: .html, .svg, .csv, .tex or .json."), OptionGroup.usual());
    }

    @Override
    Result run() {
        Vem vem = configured(mesh.open());
        if (tau != null && isRange(tau) && !isRange(sigma)) {
            return Studies.sweep(sigma == null ? vem : vem.option("sigma", sigma), "tau", tau, steps, count);
        }
        if (sigma != null && isRange(sigma) && !isRange(tau)) {
            return Studies.sweep(tau == null ? vem : vem.option("tau", tau), "sigma", sigma, steps, count);
        }
        throw new InputException("Give a range to exactly one of --tau and --sigma, as in --tau 0.01..1000.");
    }

    private static boolean isRange(@Nullable String value) {
        return value != null && value.contains("..");
    }
}
