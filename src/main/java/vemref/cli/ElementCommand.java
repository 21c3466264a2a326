package vemref.cli;

import java.util.OptionalInt;
import picocli.CommandLine.Mixin;
import vemref.Oracle;
import vemref.Result;
import vemref.Vem;
import vemref.cli.argument.CellArgument;
import vemref.cli.argument.OutOption;

/** The command {@code element}. */
final class ElementCommand extends Subcommand {
    @Mixin
    private CellArgument cell = new CellArgument();

    ElementCommand() {
        super(OutOption.file("json", "mat"), OptionGroup.usual());
    }

    @Override
    Result run() {
        Vem vem = configured(cell.open());

        OptionalInt number = cell.number();
        return number.isPresent() ? Oracle.element(vem, number.getAsInt()) : Oracle.element(vem);
    }
}
