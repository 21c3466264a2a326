package vemref.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vemref.Oracle;
import vemref.Result;
import vemref.Vem;
import vemref.base.Progress;
import vemref.cli.argument.CellArgument;
import vemref.cli.argument.OutOption;

@Command(
        description = "Shows the degrees of freedom, projectors and local matrices of one cell.",
        footer = {
            "  vem element --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 2",
            "  vem element --vertices \"0,0 1,0 1,1 0,1\" -k 3 --preset paper-text --digits 30 --json",
            "  vem element --vertices \"0,0,0 1,0,0 0,1,0 0,0,1\" --faces \"0,2,1 0,1,3 1,2,3 2,0,3\"",
            "  vem element square:voronoi:4 --cell 5 --diffusion \"1+x*y\" --out element.mat"
        })
final class ElementCommand extends Subcommand {
    @Mixin
    private CellArgument cell = new CellArgument();

    @Option(
            names = "--diffusion",
            paramLabel = "[REGION=]K",
            description = "A number, a formula in x, y, z or a tensor \"2,0.5;0.5,1\". Implies --consistency gradient.")
    private List<String> diffusion = new ArrayList<>();

    @Override
    List<OptionGroup> groups() {
        return List.of(OptionGroup.MESH, OptionGroup.PROBLEM, OptionGroup.ARITHMETIC, OptionGroup.METHOD);
    }

    @Override
    Result run(Progress progress) {
        Vem vem = withOptions(cell.open(), Vem::option).progress(progress);
        for (String tensor : diffusion) {
            vem = vem.option("diffusion", tensor);
        }
        OptionalInt number = cell.number();
        return number.isPresent() ? Oracle.element(vem, number.getAsInt()) : Oracle.element(vem);
    }

    @Override
    Optional<OutOption> out() {
        return Optional.of(OutOption.file("Write the matrices: .json, or .mat in double."));
    }
}
