package vemref.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.OutOption;

/** The command {@code reference}. */
final class ReferenceCommand extends Subcommand {
    @Parameters(paramLabel = "DOMAIN")
    private String domain = "";

    @Option(names = "--digits", paramLabel = "D")
    private @Nullable Integer digits;

    @Option(names = "--count", paramLabel = "N")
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
