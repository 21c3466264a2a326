package vemref.cli;

import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vemref.Oracle;
import vemref.Result;
import vemref.Vem;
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

    ElementCommand() {
        super(OutOption.file("Write the matrices: .json, or .mat in double."), OptionGroup.usual());
    }

    @Override
    Result run() {
        Vem vem = configured(cell.open());

        OptionalInt number = cell.number();
        return number.isPresent() ? Oracle.element(vem, number.getAsInt()) : Oracle.element(vem);
    }
}
