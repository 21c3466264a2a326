package vemref.cli;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

@Command(
        description = {
            "Shows what double precision loses, on a cell or on a whole MESH.",
            "Both bases are measured, unless --basis names one. With --working-basis, each is computed in both.",
            "--preset, --stiffness, --sigma, --mass and --tau take lists, whose combinations are set side by side."
        },
        footer = {
            "  vem conditioning --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 1..6",
            "  vem conditioning square:voronoi:4 --cell 5 -k 6 --basis monomial --working-basis orthonormal",
            "  vem conditioning square:web:2 --stiffness scalar,hp --out conditioning.html",
            "  vem conditioning --vertices \"1,0 2,t 1,2*t 0,2*t -1,t 0,0\" --vary t=1..1e-4 --steps 3"
        })
final class ConditioningCommand extends Subcommand {
    private static final Set<String> LISTS = Set.of("--preset", "--stiffness", "--sigma", "--mass", "--tau");

    @Mixin
    private CellArgument cell = new CellArgument();

    @Option(names = "-k", paramLabel = "DEGREES", description = "Such as 1..12 or 2,4,8 (default: 2).")
    private String degrees = "2";

    @Option(
            names = "--vary",
            paramLabel = "NAME=VALUES",
            description = "A parameter in --vertices or --domain, and its values: t=1..1e-8, or t=1,0.5,0.1.")
    private @Nullable String vary;

    @Option(names = "--steps", paramLabel = "N", description = "How many values a range of --vary has (default: 9).")
    private int steps = 9;

    ConditioningCommand() {
        super(
                OutOption.file("Draw the result: .html or .svg; or write .json."),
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
