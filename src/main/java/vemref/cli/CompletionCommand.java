package vemref.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = {
            "Prints a script that completes commands, options and their values in bash and zsh.",
            "Source it in the shell's start-up file."
        },
        footerHeading = "%nExamples:%n",
        footer = "  vem completion > vem-completion.sh")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public void run() {
        spec.commandLine().getOut().println(AutoComplete.bash("vem", spec.root().commandLine()));
    }
}
