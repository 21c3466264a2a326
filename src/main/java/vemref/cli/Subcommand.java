package vemref.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import vemref.Result;
import vemref.base.InputException;
import vemref.base.Parallel;
import vemref.files.WholeFile;
import vemref.task.certify.report.Certificate;

/** Declares the arguments of a {@link Command} to picocli, runs it, and prints, writes and judges its result. */
final class Subcommand implements Callable<Integer> {
    private static final List<String> FAMILIES = List.of("voronoi", "delaunay", "graded", "quad", "tri", "crisscross");
    /** The help lists these options in this order, after the command's other ones. */
    private static final List<String> LAST =
            List.of("--out", "--json", "--domain", "--family", "-n", "--threads", "--debug");

    private final Command command;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final List<OptionSpec> common = new ArrayList<>();
    /** Those that the file of {@code --out} may have; none if any name will do. */
    private List<String> extensions = List.of();

    private Subcommand(Command command) {
        this.command = command;
    }

    static CommandSpec of(Command command, boolean forHelp) {
        var subcommand = new Subcommand(command);
        CommandSpec spec = subcommand.spec;
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        List.of((command.synopsis() + " [--json] [--threads=N] [--debug]").split(" ", -1))
                .forEach(subcommand::declare);
        spec.addOption(Main.helpOption().order(LAST.size()).build());
        command.groups().forEach(group -> subcommand.common.addAll(group.addTo(spec, forHelp)));
        // A polygon that starts with a minus sign would be taken for an option, so a blank is put before it.
        return spec.preprocessor((words, any, argument, info) -> {
            words.replaceAll(word -> word.matches("(?s)-[^-,=]+,.*\\s.*,.*") ? " " + word : word);
            return false;
        });
    }

    /** Declares one word of a synopsis. */
    private void declare(String word) {
        boolean required = !word.startsWith("[");
        boolean repeats = word.contains("...");
        String[] parts = word.replaceAll("[\\[\\]]|,?\\.\\.\\.", "").split("[=:]", word.contains(":") ? 3 : 2);
        if (!word.contains("-")) {
            Class<?> type = parts[0].equals("FILE") ? Path.class : String.class;
            var positional = PositionalParamSpec.builder().paramLabel(parts[0]).required(required);
            positional.type(repeats ? type.arrayType() : type);
            String arity = (required ? "1" : "0") + (repeats ? "..*" : "..1");
            spec.addPositional(
                    positional.index(repeats ? "0..*" : "0").arity(arity).build());
            return;
        }
        var option = OptionSpec.builder(parts[0]).required(required).order(LAST.indexOf(parts[0]));
        if (parts.length > 1) {
            option.paramLabel(parts[1])
                    .type(repeats ? String[].class : String.class)
                    .splitRegex(repeats ? "," : "");
        }
        switch (parts[0]) {
            case "--family" -> option.completionCandidates(FAMILIES);
            case "--only" ->
                option.completionCandidates(() -> Certificate.chapterNames().iterator());
            case "--out" -> {
                option.type(Path.class).defaultValue(command.name().equals("certify") ? "reports" : null);
                extensions = parts.length > 2 ? List.of(parts[2].split(",", -1)) : List.of();
            }
            default -> {}
        }
        spec.addOption(option.build());
    }

    @Override
    public Integer call() {
        var given =
                new Arguments(spec, common, new StatusLine(spec.commandLine().getErr()));
        Optional<Integer> threads = given.integer("--threads");
        return threads.isEmpty() ? execute(given) : Parallel.withThreads(threads.get(), () -> execute(given));
    }

    private int execute(Arguments given) {
        Optional<Path> file = Optional.ofNullable(spec.findOption("--out")).flatMap(this::path);
        Result result;
        try (StatusLine status = given.progress()) {
            result = command.action().apply(given);
            file.ifPresent(result::write);
            result.warnings().forEach(status::warn);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print((given.has("--json") ? result.json() : result.toString()).stripTrailing() + "\n");
        out.flush();
        return result.passed() ? 0 : Main.FAILED;
    }

    /** Where to write, if anywhere. An unusable name is refused here, before anything is computed. */
    private Optional<Path> path(OptionSpec out) {
        Path path = out.getValue();
        if (path != null && out.paramLabel().equals("DIR") && Files.exists(path) && !Files.isDirectory(path)) {
            throw new InputException("--out is " + path + ", which is a file. This command needs a folder.");
        }
        if (path != null && !extensions.isEmpty()) {
            WholeFile.requireExtension(path, extensions);
        }
        return Optional.ofNullable(path);
    }
}
