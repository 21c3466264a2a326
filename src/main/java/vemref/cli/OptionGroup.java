package vemref.cli;

import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import vemref.option.Option;

/** The options that several commands take, under their headings in the help. The library checks their values. */
enum OptionGroup {
    METHOD("Method ('vem method' has its other options, such as the space and the stabilization)"),
    ARITHMETIC("Arithmetic (default: double)"),
    /** For a command that chooses its own precision. */
    BACKEND("Arithmetic"),
    PROBLEM("Problem"),
    LOAD("Load"),
    VALUES("Values at points"),
    MESH("Mesh");

    private final String heading;

    OptionGroup(String heading) {
        this.heading = heading;
    }

    /**
     * Adds those of the group's options that the command does not define itself, and returns them.
     *
     * @param help whether the help is to be shown, which leaves out what {@code vem method} lists
     */
    List<OptionSpec> addTo(CommandSpec command, boolean help) {
        List<OptionSpec> added = options().stream()
                .filter(option -> !command.optionsMap().containsKey(option.flag()))
                .map(option -> spec(option, help)
                        .hidden(help && Option.ofMethod().contains(option))
                        .build())
                .toList();
        if (!added.isEmpty()) {
            var group = ArgGroupSpec.builder().validate(false).exclusive(false).order(ordinal());
            added.forEach(group::addArg);
            command.addArgGroup(group.heading("%n" + heading + ":%n").build());
        }
        return added;
    }

    List<Option<?>> options() {
        return switch (this) {
            case METHOD -> Option.in(Option.Group.METHOD, Option.Group.SPACE, Option.Group.FORMS);
            case BACKEND -> List.of(Option.BACKEND);
            default -> Option.in(Option.Group.valueOf(name()));
        };
    }

    /** The completion script finds an option's values by its label, so outside the help no two lists share one. */
    static OptionSpec.Builder spec(Option<?> option, boolean help) {
        return OptionSpec.builder(option.flags().toArray(String[]::new))
                .paramLabel(help || option.words().isEmpty() ? option.label() : option.toString())
                .arity("1")
                .completionCandidates(option.words().isEmpty() ? null : option.words())
                .description(option.help())
                .type(option.repeats() ? String[].class : String.class);
    }
}
