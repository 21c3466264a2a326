package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Result;
import vemref.Studies;
import vemref.Vem;
import vemref.base.InputException;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;

/** The command {@code sweep}. */
final class SweepCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--tau", paramLabel = "A..B")
    private @Nullable String tau;

    @Option(names = "--sigma", paramLabel = "A..B")
    private @Nullable String sigma;

    @Option(names = "--steps", paramLabel = "N")
    private int steps = 25;

    @Option(names = "--count", paramLabel = "N")
    private int count = 6;

    SweepCommand() {
        super(OutOption.file("html", "svg", "csv", "tex", "json"), OptionGroup.usual());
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
