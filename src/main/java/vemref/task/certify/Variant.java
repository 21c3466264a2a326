package vemref.task.certify;

import java.util.Arrays;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.Preset;
import vemref.option.SpaceKind;
import vemref.option.StiffnessKind;
import vemref.problem.options.Settings;

/** The variants of the method that the experiments compare. */
public enum Variant {
    SCALAR("scalar", preset(Preset.PAPER_TABLES)),
    DIAGONAL(
            "diagonal",
            preset(Preset.PAPER_TABLES)
                    .with(Option.STIFFNESS, StiffnessKind.DIAGONAL)
                    .with(Option.MASS, MassKind.DIAGONAL)),
    NON_STABILIZED("non stab", preset(Preset.PAPER_TABLES).with(Option.MASS, MassKind.NONE)),
    PAPER_TEXT("paper-text", preset(Preset.PAPER_TEXT)),
    DEFAULT("default", Choices.NONE),
    NONCONFORMING("nonconforming", Choices.of(Option.SPACE, SpaceKind.NONCONFORMING)),
    MIXED("mixed", Choices.of(Option.SPACE, SpaceKind.MIXED)),
    MEAN("σ = mean", Choices.of(Option.SIGMA, Parameter.MEAN)),
    DIAGONAL_STIFFNESS("diagonal stiffness", Choices.of(Option.STIFFNESS, StiffnessKind.DIAGONAL)),
    BOUNDARY("boundary", Choices.of(Option.STIFFNESS, StiffnessKind.BOUNDARY)),
    TANGENTIAL("tangential", Choices.of(Option.STIFFNESS, StiffnessKind.TANGENTIAL)),
    HP("hp", Choices.of(Option.STIFFNESS, StiffnessKind.HP)),
    HIGH_ORDER("high-order", preset(Preset.HIGH_ORDER)),
    TEXTBOOK("textbook", preset(Preset.TEXTBOOK));

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Choices is immutable.
    private final Choices options;

    Variant(String label, Choices options) {
        this.label = label;
        this.options = options;
    }

    /** The variant of a row of the paper's tables. */
    public static Variant named(String label) {
        return Arrays.stream(values())
                .filter(variant -> variant.label.equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** Its options under a degree. */
    public Settings settings(int k) {
        return Settings.DEFAULT.with(Option.K, k).with(options);
    }

    @Override
    public String toString() {
        return label;
    }

    private static Choices preset(Preset preset) {
        return Choices.of(Option.PRESET, preset);
    }
}
