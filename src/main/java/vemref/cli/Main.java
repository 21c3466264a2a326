package vemref.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;

/** The program {@code vem}. The text of its help is in {@code help.properties}. */
public final class Main {
    static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would load the classes of dates and databases, which no option takes, and search for Groovy's.
        System.setProperty("picocli.converters.excludes", "java.time.*,java.sql.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        // A fault may come before the arguments are parsed.
        boolean debug = List.of(arguments).contains("--debug");
        try {
            int status = commandLine(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setUsageHelpWidth(100)
                    .setUsageHelpLongOptionsMaxWidth(24)
                    .setParameterExceptionHandler((e, given) -> usageError(e, err))
                    .setExecutionExceptionHandler((e, command, parsed) -> failure(e, debug, err))
                    .execute(arguments);
            if (out.checkError()) {
                err.println("error: Standard output could not be written.");
                return FAILED;
            }
            return status;
        } catch (VirtualMachineError | LinkageError | AssertionError e) {
            return failure(e, debug, err);
        } finally {
            err.flush();
        }
    }

    /** Setting up all commands would take much of a small run, so only the one that is called is set up. */
    private static CommandLine commandLine(String[] arguments) {
        List<String> words = List.of(arguments);
        List<Command> called = Command.ALL.stream()
                .filter(one -> words.indexOf(one.name()) == 0)
                .toList();
        boolean help = words.contains("--help") || words.contains("-h");
        CommandSpec root = CommandSpec.create().name("vem").mixinStandardHelpOptions(true);
        root.versionProvider(new Version());
        root.usageMessage().synopsisSubcommandLabel("COMMAND");
        var vem = new CommandLine(root);
        for (Command command : called.isEmpty() ? Command.ALL : called) {
            vem.addSubcommand(command.name(), Subcommand.of(command, help));
        }
        if (called.isEmpty()) {
            Runnable script = () -> vem.getOut().println(AutoComplete.bash("vem", vem));
            var completion = CommandSpec.wrapWithoutInspection(script)
                    .addOption(helpOption().build());
            vem.addSubcommand("method", method(vem)).addSubcommand("completion", completion);
        }
        if (help || called.isEmpty()) {
            vem.setResourceBundle(ResourceBundle.getBundle("vemref.cli.help", Locale.ROOT));
        }
        return vem;
    }

    /** The help of the method's options, which every command's own help leaves out. */
    private static CommandSpec method(CommandLine vem) {
        Runnable usage =
                () -> Objects.requireNonNull(vem.getSubcommands().get("method")).usage(vem.getOut());
        var spec = CommandSpec.wrapWithoutInspection(usage)
                .addOption(helpOption().hidden(true).build());
        OptionGroup.METHOD
                .options()
                .forEach(option -> spec.addOption(OptionGroup.spec(option, true).build()));
        var footer = new ArrayList<String>();
        for (Preset preset : EnumSet.complementOf(EnumSet.of(Preset.DEFAULT))) {
            footer.add("  " + Option.text(preset) + ":%n    " + Choices.of(preset));
        }
        footer.add("%nExamples:%n  vem eigen square:quad:4 --preset paper-text");
        footer.add("  vem eigen square:tri:2 -k 4 --stiffness diagonal --tau 0.5");
        spec.usageMessage().footer(footer.toArray(String[]::new)).sortOptions(false);
        spec.usageMessage().customSynopsis("vem COMMAND [--preset NAME] [OPTION VALUE]...");
        return spec;
    }

    static OptionSpec.Builder helpOption() {
        return OptionSpec.builder("-h", "--help").usageHelp(true);
    }

    private static int usageError(ParameterException e, PrintWriter err) {
        err.println("error: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    static int failure(Throwable e, boolean debug, PrintWriter err) {
        if (debug) {
            e.printStackTrace(err);
        }
        if (e instanceof InputException || e instanceof ComputationException) {
            err.println("error: " + e.getMessage());
            return e instanceof InputException ? BAD_INPUT : FAILED;
        }
        if (e instanceof OutOfMemoryError) {
            err.println("error: The job does not fit in memory. " + Limits.MORE_MEMORY);
            return BAD_INPUT;
        }
        StackTraceElement[] trace = e.getStackTrace();
        err.println(
                "error: This is a fault in vem itself. Please report it, with the output of the same command and --debug. "
                        + e + (trace.length > 0 ? " in " + trace[0] : ""));
        return FAILED;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
    }
}
