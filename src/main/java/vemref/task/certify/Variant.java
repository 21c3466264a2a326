package vemref.task.certify;

import java.util.stream.Stream;
import vemref.problem.options.Settings;

/** The variants of the method that the experiments compare. */
public enum Variant {
    SCALAR("scalar", "--preset paper-tables"),
    DIAGONAL("diagonal", "--preset paper-tables --stiffness diagonal --mass diagonal"),
    NON_STABILIZED("non stab", "--preset paper-tables --mass none"),
    PAPER_TEXT("paper-text", "--preset paper-text"),
    DEFAULT("default", ""),
    NONCONFORMING("nonconforming", "--space nonconforming"),
    MIXED("mixed", "--space mixed"),
    MEAN("σ = mean", "--sigma mean"),
    DIAGONAL_STIFFNESS("diagonal stiffness", "--stiffness diagonal"),
    BOUNDARY("boundary", "--stiffness boundary"),
    TANGENTIAL("tangential", "--stiffness tangential"),
    HP("hp", "--stiffness hp"),
    HIGH_ORDER("high-order", "--preset high-order"),
    STABILIZATION_FREE("stabilization-free", "--preset stabilization-free"),
    TEXTBOOK("textbook", "--preset textbook");

    private final String label;
    private final String options;

    Variant(String label, String options) {
        this.label = label;
        this.options = options;
    }

    /** The variant with this label, as the tables of studies and of the paper name it. */
    public static Variant named(String label) {
        return values()[Stream.of(values()).map(Variant::toString).toList().indexOf(label)];
    }

    /** Its options under a degree. */
    public Settings settings(int k) {
        return Settings.parse("-k " + k + " " + options);
    }

    @Override
    public String toString() {
        return label;
    }
}
