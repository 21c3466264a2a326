package vemref.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code completion}. */
@Command(name = "completion")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true)
    boolean help;

    @Override
    public void run() {
        spec.commandLine().getOut().println(AutoComplete.bash("vem", spec.root().commandLine()));
    }
}
