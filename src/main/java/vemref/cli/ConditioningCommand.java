package vemref.cli;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Conditioning;
import vemref.Result;
import vemref.Vem;
import vemref.base.InputException;
import vemref.cli.argument.CellArgument;
import vemref.cli.argument.Degrees;
import vemref.cli.argument.OutOption;
import vemref.cli.argument.Variation;

/** The command {@code conditioning}. */
final class ConditioningCommand extends Subcommand {
    private static final Set<String> LISTS = Set.of("--preset", "--stiffness", "--sigma", "--mass", "--tau");

    @Mixin
    private CellArgument cell = new CellArgument();

    @Option(names = "-k", paramLabel = "DEGREES")
    private String degrees = "2";

    @Option(names = "--vary", paramLabel = "NAME=VALUES")
    private @Nullable String vary;

    @Option(names = "--steps", paramLabel = "N")
    private int steps = 9;

    ConditioningCommand() {
        super(
                OutOption.file("html", "svg", "json"),
                OptionGroup.MESH,
                OptionGroup.PROBLEM,
                OptionGroup.BACKEND,
                OptionGroup.METHOD);
    }

    @Override
    Result run() {
        OptionalInt number = cell.number();
        if (vary == null) {
            List<Vem> variants = variants(cell.open().progress(progress()));
            return number.isPresent()
                    ? Conditioning.compare(variants, number.getAsInt(), Degrees.parse(degrees))
                    : Conditioning.compare(variants, Degrees.parse(degrees));
        }
        if (number.isPresent()) {
            throw new InputException("--vary changes the mesh, so --cell would not name one cell. Use --vertices.");
        }
        Variation variation = Variation.parse(vary, steps);
        return Conditioning.vary(
                variation.name(),
                variation.values(),
                value -> variants(
                        cell.open(points -> variation.insert(value, points)).progress(progress())),
                Degrees.parse(degrees));
    }

    /** One for each combination of the options that were given as lists. */
    private List<Vem> variants(Vem start) {
        return withOptions(
                List.of(start),
                (variants, name, text) -> variants.stream()
                        .flatMap(vem -> Stream.of(LISTS.contains(name) ? text.split(",", -1) : new String[] {text})
                                .map(value -> vem.option(name, value)))
                        .toList());
    }
}
