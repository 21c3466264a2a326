package vemref.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.formula.Constants;

/** The program {@code vem}. The text of its help is in {@code help.properties}. */
@Command(name = "vem", mixinStandardHelpOptions = true, synopsisSubcommandLabel = "COMMAND")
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
        boolean debug = List.of(arguments).contains(Subcommand.DEBUG);
        try {
            int status = commandLine(arguments)
                    .registerConverter(int.class, Constants::integer)
                    .registerConverter(Integer.class, Constants::integer)
                    .registerConverter(
                            double.class, text -> Constants.parse(text).doubleValue())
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
        var commands = new LinkedHashMap<String, Supplier<Subcommand>>();
        commands.put("eigen", EigenCommand::new);
        commands.put("solve", SolveCommand::new);
        commands.put("reference", ReferenceCommand::new);
        commands.put("prove", ProveCommand::new);
        commands.put("verify", VerifyCommand::new);
        commands.put("mesh", MeshCommand::new);
        commands.put("adapt", AdaptCommand::new);
        commands.put("conditioning", ConditioningCommand::new);
        commands.put("element", ElementCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("study", StudyCommand::new);
        commands.put("sweep", SweepCommand::new);
        commands.put("certify", CertifyCommand::new);
        boolean one = arguments.length > 0 && commands.containsKey(arguments[0]);
        if (one) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        var commandLine = new CommandLine(new Main());
        commandLine.getCommandSpec().versionProvider(new Version());
        boolean help =
                List.of(arguments).contains("--help") || List.of(arguments).contains("-h");
        commands.forEach(
                (name, command) -> commandLine.addSubcommand(name, command.get().commandLine(help)));
        if (!one) {
            commandLine.addSubcommand("method", MethodCommand.commandLine()).addSubcommand(new CompletionCommand());
        }
        if (help || !one) {
            commandLine.setResourceBundle(ResourceBundle.getBundle("vemref.cli.help", Locale.ROOT));
        }
        return commandLine;
    }

    private static int usageError(ParameterException e, PrintWriter err) {
        // Picocli wraps the refusal of a number in words about Java's types.
        String message = e.getCause() instanceof InputException cause && e.getArgSpec() instanceof OptionSpec option
                ? option.longestName() + ": " + cause.getMessage()
                : e.getMessage();
        err.println("error: " + message);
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
            err.println(
                    "error: The job does not fit in memory. Ask for less, or give Java more with -Xmx (for ./vem, in"
                            + " VEM_JAVA_OPTIONS).");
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
