package vemref.task.certify;

import java.util.Arrays;

/** The variants of the method that the experiments compare. */
public enum Variant {
    SCALAR("scalar", "--preset paper-tables"),
    DIAGONAL("diagonal", "--preset paper-tables --stiffness diagonal --mass diagonal"),
    NON_STABILIZED("non stab", "--preset paper-tables --mass none"),
    PAPER_TEXT("paper-text", "--preset paper-text"),
    DEFAULT("default", "");

    private final String label;
    private final String options;

    Variant(String label, String options) {
        this.label = label;
        this.options = options;
    }

    /** The variant of a row of the paper's tables. */
    static Variant named(String label) {
        return Arrays.stream(values())
                .filter(variant -> variant.label.equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** Its options under a degree. */
    public String options(int k) {
        return ("-k " + k + " " + options).strip();
    }

    @Override
    public String toString() {
        return label;
    }
}
