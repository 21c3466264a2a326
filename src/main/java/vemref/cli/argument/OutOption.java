package vemref.cli.argument;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;
import vemref.base.InputException;
import vemref.files.WholeFile;

/** A command's {@code --out}. */
public final class OutOption {
    private static final Pattern EXTENSION = Pattern.compile("(?<=[ (])\\.([a-z]+)");

    private final OptionSpec spec;
    /** None if any name will do. */
    private final List<String> extensions;

    private OutOption(OptionSpec.Builder option, List<String> extensions) {
        this.spec = option.type(Path.class).order(0).build();
        this.extensions = extensions;
    }

    /** A file, in one of the formats whose extensions the description names. */
    public static OutOption file(String description) {
        return new OutOption(
                OptionSpec.builder("--out").paramLabel("FILE").description(description),
                EXTENSION
                        .matcher(description)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    /** A file with any name. */
    public static OutOption anyFile(String description) {
        return new OutOption(OptionSpec.builder("--out").paramLabel("FILE").description(description), List.of());
    }

    /** The file of a command that computes functions. */
    public static OutOption functions() {
        return file("Write pictures (.html, .svg), the functions (.vtu, .mat) or the numbers (.json).");
    }

    /** A folder that must be given. */
    public static OutOption folder(String description) {
        return new OutOption(folderOption(description).required(true), List.of());
    }

    /** A folder that has a default. */
    public static OutOption folder(String description, String byDefault) {
        return new OutOption(folderOption(description).defaultValue(byDefault), List.of());
    }

    public OptionSpec spec() {
        return spec;
    }

    /** Where to write, if anywhere. What could not be written is refused here, which is before the work. */
    public Optional<Path> path() {
        Optional<Path> given = Optional.ofNullable(spec.getValue());
        given.ifPresent(path -> {
            if (spec.paramLabel().equals("DIR") && Files.exists(path) && !Files.isDirectory(path)) {
                throw new InputException("--out is " + path + ", which is a file. This command needs a folder.");
            }
            if (!extensions.isEmpty()) {
                WholeFile.requireExtension(path, extensions);
            }
        });
        return given;
    }

    private static OptionSpec.Builder folderOption(String description) {
        return OptionSpec.builder("--out").paramLabel("DIR").description(description);
    }
}
