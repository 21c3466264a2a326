package vemref.problem.options;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The options of a run that are not options of the method. Their names are those of the command line. */
public enum OptionName {
    K,
    PRESET,
    SEED,
    WELD,
    BOUNDARY,
    NEUMANN,
    DIFFUSION,
    LOAD,
    PRECISION,
    DIGITS,
    ARITHMETIC;

    static Optional<OptionName> named(String name) {
        return Arrays.stream(values())
                .filter(setting -> setting.toString().equals(name))
                .findFirst();
    }

    /** Whether a second value adds to the first, rather than replaces it. */
    public boolean repeats() {
        return this == NEUMANN || this == DIFFUSION;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
