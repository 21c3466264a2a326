package vemref.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import vemref.Result;
import vemref.Studies;
import vemref.Vem;
import vemref.base.Parallel;
import vemref.base.Progress;
import vemref.cli.argument.OutOption;

/** What all commands share: the common options, and how a result is printed, written and judged. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand implements Callable<Integer> {
    static final String DEBUG = "--debug";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--json", order = 1)
    private boolean json;

    @Option(names = "--threads", order = 3, paramLabel = "N")
    private @Nullable Integer threads;

    /** {@link Main} looks for it itself, since a fault may come before the arguments are parsed. */
    @Option(names = DEBUG, order = 3)
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 3)
    boolean help;

    private final List<OptionSpec> shared = new ArrayList<>();
    private final Optional<OutOption> outOption;
    private final List<OptionGroup> groups;
    private Progress progress = Progress.NONE;

    /** A command with its {@code --out}, if it has one, and the groups of common options that it takes. */
    Subcommand(@Nullable OutOption out, OptionGroup... groups) {
        this.outOption = Optional.ofNullable(out);
        this.groups = List.of(groups);
    }

    /** Does the work, by calls of the library. */
    abstract Result run();

    /** The mesh with the common options that were given, and with the status line as its listener. */
    final Vem configured(Vem mesh) {
        return withOptions(mesh, Vem::option).progress(progress);
    }

    /** The same for the commands that run on several meshes. */
    final Studies studies() {
        return withOptions(Studies.create(), Studies::option).progress(progress);
    }

    final Progress progress() {
        return progress;
    }

    /** The command with its options. An option of its own replaces a common one of the same name. */
    final CommandLine commandLine(boolean forHelp) {
        var commandLine = new CommandLine(this);
        // A polygon that starts with a minus sign would be taken for an option, so a blank is put before it.
        commandLine.getCommandSpec().preprocessor((words, command, argument, info) -> {
            words.replaceAll(word -> word.matches("(?s)-[^-,=]+,.*\\s.*,.*") ? " " + word : word);
            return false;
        });

        outOption.ifPresent(option -> commandLine.getCommandSpec().addOption(option.spec()));
        for (OptionGroup group : groups) {
            shared.addAll(group.addTo(commandLine.getCommandSpec(), forHelp));
        }
        return commandLine;
    }

    /** Applies each common option that was given to a target, such as a {@code Vem}. */
    final <V> V withOptions(V start, OptionSetter<V> setter) {
        V target = start;
        for (OptionSpec option : shared) {
            for (String value : option.originalStringValues()) {
                target = setter.option(target, option.longestName(), value);
            }
        }
        return target;
    }

    @Override
    public final Integer call() {
        return threads == null ? execute() : Parallel.withThreads(threads, this::execute);
    }

    private int execute() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Optional<Path> file = outOption.flatMap(OutOption::path);
        Result result;
        try (var status = new StatusLine(err)) {
            progress = status;
            result = run();
            file.ifPresent(result::write);
            result.warnings().forEach(status::warn);
        }
        out.print((json ? result.json() : result.toString()).stripTrailing() + "\n");
        out.flush();
        return result.passed() ? 0 : Main.FAILED;
    }

    /** A method such as {@code Vem::option}. */
    @FunctionalInterface
    interface OptionSetter<V> {
        V option(V target, String name, String value);
    }
}
