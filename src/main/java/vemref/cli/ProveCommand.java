package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Tasks;
import vemref.Vem;
import vemref.cli.argument.OutOption;

/** The command {@code prove}. */
final class ProveCommand extends Subcommand {
    @Parameters(paramLabel = "DOMAIN")
    private String domain = "";

    @Option(names = "--digits", paramLabel = "D")
    private @Nullable Integer digits;

    @Option(names = "--count", paramLabel = "N")
    private int count = 6;

    ProveCommand() {
        super(OutOption.file(), OptionGroup.PROBLEM, OptionGroup.VALUES, OptionGroup.MESH, OptionGroup.BACKEND);
    }

    @Override
    Result run() {
        Vem vem = configured(Vem.onDomain(domain));
        return Tasks.prove(digits == null ? vem : vem.digits(digits), count).result();
    }
}
