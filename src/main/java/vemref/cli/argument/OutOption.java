package vemref.cli.argument;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import vemref.base.InputException;
import vemref.files.WholeFile;

/**
 * A command's {@code --out}.
 *
 * @param extensions those that the file may have; none if any name will do
 */
public record OutOption(OptionSpec spec, List<String> extensions) {
    /** A file with one of the given extensions, or with any name if none is given. */
    public static OutOption file(String... extensions) {
        return new OutOption(option("FILE").build(), List.of(extensions));
    }

    /** The file of a command that computes functions. */
    public static OutOption functions() {
        return file("html", "svg", "vtu", "mat", "json");
    }

    /** A folder, which must be given unless it has a default. */
    public static OutOption folder(@Nullable String byDefault) {
        OptionSpec.Builder option = option("DIR").required(byDefault == null);
        return new OutOption(option.defaultValue(byDefault).build(), List.of());
    }

    /** Where to write, if anywhere. An unusable name is refused here, before anything is computed. */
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

    private static OptionSpec.Builder option(String label) {
        return OptionSpec.builder("--out").paramLabel(label).type(Path.class).order(0);
    }
}
