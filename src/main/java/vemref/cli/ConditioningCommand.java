package vemref.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Conditioning;
import vemref.Result;
import vemref.Vem;
import vemref.base.Progress;

@Command(
        description = {
            "Shows what double precision loses, on a cell or on a whole MESH.",
            "Both bases are measured, unless --basis names one. With --working-basis, each is computed in both."
        },
        footer = {
            "  vem conditioning --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 1..6",
            "  vem conditioning square:voronoi:4 --cell 5 -k 6 --basis monomial --working-basis orthonormal",
            "  vem conditioning square:web:2 -k 1..3 --out conditioning.html"
        })
final class ConditioningCommand extends Subcommand {
    @Mixin
    private CellArgument cell = new CellArgument();

    @Option(names = "-k", paramLabel = "DEGREES", description = "Such as 1..12 or 2,4,8 (default: 2).")
    private String degrees = "2";

    @Option(names = "--out", paramLabel = "FILE", description = "Draw the result: .html or .svg; or write .json.")
    private @Nullable Path out;

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH, OptionGroup.PROBLEM, OptionGroup.METHOD);
    }

    @Override
    Result run(Progress progress) {
        Vem vem = withOptions(cell.open(), Vem::option).progress(progress);
        OptionalInt number = cell.number();
        return number.isPresent()
                ? Conditioning.of(vem, number.getAsInt(), Degrees.parse(degrees))
                : Conditioning.of(vem, Degrees.parse(degrees));
    }

    @Override
    @Nullable
    Path out() {
        return out;
    }
}
