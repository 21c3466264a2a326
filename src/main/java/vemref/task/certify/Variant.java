package vemref.task.certify;

import java.util.Arrays;
import vemref.option.Choices;
import vemref.option.MassKind;
import vemref.option.Option;
import vemref.option.Preset;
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
    DEFAULT("default", Choices.NONE);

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
