package vemref.cli;

import java.util.ArrayList;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;

/** The help of the method's options, which every command's own help leaves out. */
@Command(customSynopsis = "vem COMMAND [--preset NAME] [OPTION VALUE]...", sortOptions = false)
final class MethodCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            hidden = true)
    boolean help;

    static CommandLine commandLine() {
        var commandLine = new CommandLine(new MethodCommand());
        CommandSpec spec = commandLine.getCommandSpec();
        Option.in(Option.Group.METHOD, Option.Group.SPACE, Option.Group.FORMS)
                .forEach(option -> spec.addOption(OptionGroup.spec(option, true).build()));
        var footer = new ArrayList<String>();
        for (Preset preset : Preset.values()) {
            if (preset != Preset.DEFAULT) {
                footer.add("  " + Option.text(preset) + ":%n    " + Choices.of(preset));
            }
        }
        footer.add("%nExamples:%n  vem eigen square:quad:4 --preset paper-text");
        footer.add("  vem eigen square:tri:2 -k 4 --stiffness diagonal --tau 0.5");
        spec.usageMessage().footer(footer.toArray(String[]::new));
        return commandLine;
    }

    @Override
    public void run() {
        spec.commandLine().usage(spec.commandLine().getOut());
    }
}
