package vemref.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import vemref.element.method.Option;
import vemref.problem.options.OptionName;
import vemref.problem.options.Settings;

/** The options that several commands take, with their help. The library checks their values. */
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
        var added = new ArrayList<>(options());
        added.removeIf(option -> command.optionsMap().containsKey(option.longestName()));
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

    private List<OptionSpec> options() {
        return switch (this) {
            case MESH ->
                List.of(
                        option(OptionName.SEED, "S", "Varies the random mesh families (default: 1)."),
                        option(OptionName.WELD, "TOL", "Join a file's vertices within TOL, and insert hanging nodes."));
            case PROBLEM ->
                List.of(
                        option(OptionName.BOUNDARY, "KIND", "dirichlet (default) or neumann."),
                        option(
                                OptionName.NEUMANN,
                                "WHERE",
                                "Make part of the boundary Neumann: a tag of the file, or a condition such as \"x=0\""
                                        + " or \"y>0.5\". Repeatable."),
                        option(
                                OptionName.DIFFUSION,
                                "[REGION=]K",
                                "A number, a formula in x, y, z or a tensor \"2,0.5;0.5,1\". Repeatable. Implies"
                                        + " --consistency gradient."));
            case LOAD ->
                List.of(option(
                        OptionName.LOAD,
                        "FORM",
                        "projected (default), or stabilized: the mass matrix times the degrees of freedom of the"
                                + " source, which implies --mass scalar."));
            case ARITHMETIC ->
                List.of(
                        option(
                                OptionName.DIGITS,
                                "D",
                                "Print D checked digits of the discrete problem's exact answer."),
                        option(OptionName.PRECISION, "P", "Compute with at least P digits and print what comes out."),
                        option(OptionName.ARITHMETIC, "TYPE", "Force double, double-double or apfloat."));
            case METHOD -> methodOptions();
        };
    }

    private static List<OptionSpec> methodOptions() {
        var options = new ArrayList<>(List.of(
                option(OptionName.K, "K", "The polynomial degree (default: 2)."),
                option(OptionName.PRESET, "NAME", String.join(", ", Option.PRESETS) + ".")));
        for (Option option : Option.values()) {
            boolean numeric = option == Option.SIGMA || option == Option.TAU;
            String choices = (numeric ? "a number, " : "") + String.join(", ", option.words());
            String standard = option == Option.WORKING_BASIS ? "as --basis" : option.under("default");
            options.add(
                    builder(option.toString(), "V", meaning(option) + ": " + choices + " (default: " + standard + ").")
                            .type(String.class)
                            .build());
        }
        return options;
    }

    private static String meaning(Option option) {
        return switch (option) {
            case EDGE_DOFS -> "The degrees of freedom on edges";
            case BASIS -> "The polynomials of the moments";
            case WORKING_BASIS -> "The projectors' basis, which changes only round-off";
            case ENHANCEMENT -> "The polynomials of the enhancement";
            case MEAN -> "What fixes the projection's constant for k = 1";
            case CENTRE -> "The centre of the scaled monomials";
            case SCALE -> "The scale of the scaled monomials";
            case SIZE -> "The h of the stabilization";
            case STIFFNESS -> "The stiffness stabilization";
            case SIGMA -> "Its scalar";
            case MASS -> "The mass stabilization";
            case TAU -> "Its scalar, which implies --mass scalar";
            case CONSISTENCY -> "The gradient in the stiffness";
        };
    }

    private static OptionSpec option(OptionName setting, String label, String help) {
        return builder(setting.toString(), label, help)
                .type(setting.repeats() ? String[].class : String.class)
                .build();
    }

    private static OptionSpec.Builder builder(String name, String label, String help) {
        return OptionSpec.builder(Settings.flag(name))
                .paramLabel(label)
                .arity("1")
                .description(help);
    }
}
