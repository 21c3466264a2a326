package vemref.problem.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Page;

/**
 * The request behind a result. Result files and pages take their record of the problem and their command from here.
 *
 * @param mesh the name of the mesh or domain
 * @param start the command's name and its own arguments; empty if no command can name the mesh
 * @param settings the options that follow those arguments
 */
public record Origin(String mesh, Optional<String> start, Settings settings) {
    /** A command, such as {@code eigen}, on a mesh. */
    public static Origin of(String command, MeshSource source, Settings settings) {
        return new Origin(source.name(), source.arguments().apply(command).map(mesh -> command + " " + mesh), settings);
    }

    /** Adds one of the command's own options. A list is written with commas, and an empty {@code Optional} adds nothing. */
    public Origin with(String flag, Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(given -> with(flag, given)).orElse(this);
        }
        Stream<?> items = value instanceof List<?> list ? list.stream() : Stream.of(value);
        return with(flag + " " + Choices.quoted(items.map(String::valueOf).collect(Collectors.joining(","))));
    }

    /** Adds an option that takes no value. */
    public Origin with(String flag) {
        return new Origin(mesh, start.map(words -> words + " " + flag), settings);
    }

    /** The command line that reproduces the result. There is none for a mesh or a stabilization given as Java code. */
    public Optional<String> command() {
        return start.filter(words -> !settings.gives(Method.CUSTOM) && !settings.gives(Method.CUSTOM_MASS))
                .map(words -> ("./vem " + words + " " + settings).strip());
    }

    /**
     * The JSON fields {@code mesh}, {@code problem} and {@code command}. The problem holds each option of the mesh, the
     * boundary and the equation that has a value, as text, or as a list of texts if the option can be repeated.
     */
    public JsonObject fields() {
        // The name of a polygon's mesh leaves out the corners, which are in the command's first argument.
        Optional<String> corners = start.filter(any -> mesh.matches("(polygon|curved):.*"));
        var problem = new JsonObject().withIfPresent("mesh", corners.map(line -> Settings.words(line)[1]));
        for (Option<?> option : Option.in(Option.Group.MESH, Option.Group.PROBLEM)) {
            if (option.repeats() && settings.gives(option)) {
                problem.put(option.toString(), settings.all(option));
            } else if (settings.gives(option) || option.byDefault().isPresent()) {
                problem.put(option.toString(), Option.text(settings.given().orDefault(option)));
            }
        }
        return new JsonObject().with("mesh", mesh).with("problem", problem).withIfPresent("command", command());
    }

    /** A page that opens with some paragraphs, the warnings and the command. */
    public Page page(String title, List<String> paragraphs, List<String> warnings) {
        var page = new Page(title);
        paragraphs.forEach(page.opening()::paragraph);
        warnings.forEach(page.opening()::note);
        command().ifPresent(page.opening()::command);
        return page;
    }

    /** The mesh and the options, for a heading. */
    @Override
    public String toString() {
        return (mesh + " " + settings).strip();
    }
}
