package vemref.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Adaptivity;
import vemref.Result;
import vemref.cli.argument.MeshArgument;
import vemref.cli.argument.OutOption;
import vemref.task.adapt.Adaptation;

/** The command {@code adapt}. */
final class AdaptCommand extends Subcommand {
    @Mixin
    private MeshArgument mesh = new MeshArgument();

    @Option(names = "--count", paramLabel = "N")
    private int count = 1;

    @Option(names = "--unknowns", paramLabel = "N")
    private int unknowns = 50_000;

    @Option(names = "--tolerance", paramLabel = "E")
    private double tolerance;

    @Option(names = "--bulk", paramLabel = "SHARE")
    private double bulk = Adaptation.DEFAULT_BULK;

    AdaptCommand() {
        super(OutOption.file("json", "off", "vtu", "mat", "svg", "html", "csv", "tex"), OptionGroup.usual());
    }

    @Override
    Result run() {
        return Adaptivity.adapt(configured(mesh.open()), count, unknowns, bulk, tolerance);
    }
}
