package vemref.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import vemref.Vem;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.Constants;
import vemref.mesh.generate.MeshSpec;

/**
 * The arguments that were given to a command. An option that the command does not have counts as not given.
 *
 * @param common the options of its {@link OptionGroup}s
 */
record Arguments(CommandSpec command, List<OptionSpec> common, StatusLine progress) {
    /** A method such as {@code Vem::option}. */
    interface OptionSetter<V> {
        V option(V target, String name, String value);
    }

    /** Applies each common option that was given to a target, such as a {@code Vem}. */
    <V> V withOptions(V start, OptionSetter<V> setter) {
        V target = start;
        for (OptionSpec option : common) {
            for (String value : option.originalStringValues()) {
                target = setter.option(target, option.longestName(), value);
            }
        }
        return target;
    }

    List<String> positionals() {
        return command.positionalParameters().get(0).stringValues();
    }

    List<Path> files() {
        return positionals().stream().map(Path::of).toList();
    }

    /** The values of an option, split at the commas if it takes a list. */
    List<String> list(String flag) {
        OptionSpec option = command.findOption(flag);
        return option == null ? List.of() : option.stringValues();
    }

    Optional<String> text(String flag) {
        return list(flag).stream().findFirst();
    }

    boolean has(String flag) {
        OptionSpec option = command.findOption(flag);
        return option != null && option.getValue() != null && !option.getValue().equals(false);
    }

    Optional<Integer> integer(String flag) {
        return value(flag, Constants::integer);
    }

    <V> Optional<V> value(String flag, Function<String, V> parser) {
        try {
            return text(flag).map(parser);
        } catch (InputException e) {
            throw new ParameterException(command.commandLine(), flag + ": " + e.getMessage(), e);
        }
    }

    /** The degrees of {@code -k}, which is a list such as {@code 1,2}, {@code 1..4} or {@code 1..4,8}. */
    List<Integer> degrees() {
        String text = text("-k").orElse("2");
        var degrees = new ArrayList<Integer>();
        for (String part : text.split(",", -1)) {
            String[] ends = part.split("\\.\\.", 2);
            int first = Limits.require("The degree k", degree(ends[0], text), 1, Limits.DEGREE);
            int last = Limits.require("The last degree k", degree(ends[ends.length - 1], text), first, Limits.DEGREE);
            IntStream.rangeClosed(first, last).forEach(degrees::add);
        }
        return degrees;
    }

    private static int degree(String end, String text) {
        try {
            return Constants.integer(end);
        } catch (InputException e) {
            throw new InputException("-k is '" + text + "', but must be degrees such as 2, 1,2 or 1..4.", e);
        }
    }

    boolean hasMesh() {
        return !positionals().isEmpty() || hasDomain();
    }

    /** MESH, or the mesh that {@code --domain} describes. */
    String mesh() {
        return meshOr(positionals().stream().findFirst())
                .orElseThrow(() -> new InputException("Give either MESH, which is a file or DOMAIN:FAMILY:N such as"
                        + " square:voronoi:16, or --domain with a polygon."));
    }

    /** The mesh that {@code --domain} describes, or else the one that was named in the command's own way. */
    Optional<String> meshOr(Optional<String> named) {
        String n = text("-n").orElse(MeshSpec.AUTOMATIC);
        return hasDomain() ? Optional.of(domainAndFamily(named.isPresent()) + ":" + n) : named;
    }

    /** DOMAIN:FAMILY, for a command that has several sizes. */
    String meshWithoutSize() {
        if (has("-n")) {
            throw new InputException("This command takes several sizes: give --sizes in place of -n.");
        }
        return hasDomain()
                ? domainAndFamily(!positionals().isEmpty())
                : positionals().get(0);
    }

    /** The mesh that holds the command's cell, after a change to the text that gives its shape. */
    Vem cell(UnaryOperator<String> change) {
        if (has("--vertices") && !hasMesh() && !has("--cell")) {
            String vertices = change.apply(text("--vertices").orElseThrow());
            return text("--faces").map(faces -> Vem.onCell(vertices, faces)).orElseGet(() -> Vem.onCell(vertices));
        }
        if (has("--vertices") || has("--faces") || !hasMesh()) {
            throw new InputException(
                    "Give the cell either by --vertices \"0,0 1,0 1,1\", with --faces in 3D, or as MESH --cell I.");
        }
        return Vem.on(change.apply(mesh()));
    }

    private boolean hasDomain() {
        return has("--domain") || has("--family") || has("-n");
    }

    private String domainAndFamily(boolean meshToo) {
        if (meshToo || !has("--domain")) {
            throw new InputException(
                    "Give either a mesh, which is a file or DOMAIN:FAMILY:N such as square:voronoi:16, or"
                            + " --domain. Only --domain takes --family and -n.");
        }
        return text("--domain").orElseThrow() + ":" + text("--family").orElse("voronoi");
    }
}
