package vemref.cli;

import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import vemref.option.Option;

/** The options that several commands take, under their headings in the help. The library checks their values. */
enum OptionGroup {
    MESH("Mesh"),
    PROBLEM("Problem"),
    LOAD("Load"),
    ARITHMETIC("Arithmetic (default: double)"),
    METHOD("Method (single options override the preset)");

    private final String heading;

    OptionGroup(String heading) {
        this.heading = heading;
    }

    /** Adds those of the group's options that the command does not define itself, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        List<OptionSpec> added = options().stream()
                .filter(option -> !command.optionsMap().containsKey(option.flag()))
                .map(OptionGroup::spec)
                .toList();
        if (!added.isEmpty()) {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .heading("%n" + heading + ":%n")
                    .validate(false)
                    .exclusive(false)
                    .order(ordinal());
            added.forEach(group::addArg);
            command.addArgGroup(group.build());
        }
        return added;
    }

    private List<Option<?>> options() {
        return this == METHOD
                ? Option.in(Option.Group.METHOD, Option.Group.SPACE, Option.Group.FORMS)
                : Option.in(Option.Group.valueOf(name()));
    }

    private static OptionSpec spec(Option<?> option) {
        return OptionSpec.builder(option.flags().toArray(String[]::new))
                .paramLabel(option.label())
                .arity("1")
                .description(option.help())
                .type(option.repeats() ? String[].class : String.class)
                .build();
    }
}
