package vemref.element.method;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import vemref.base.InputException;

/** The choices that the paper leaves open, each with its words and its value under the three presets. */
public enum Option {
    EDGE_DOFS("lobatto moments", "lobatto", "moments", "lobatto"),
    BASIS("orthonormal monomial", "orthonormal", "monomial", "monomial"),
    WORKING_BASIS("orthonormal monomial", "orthonormal", "monomial", "monomial"),
    ENHANCEMENT("orthogonal monomial", "orthogonal", "orthogonal", "monomial"),
    MEAN("boundary vertices", "boundary", "boundary", "boundary"),
    CENTRE("centroid vertices", "centroid", "centroid", "centroid"),
    SCALE("diameter measure", "diameter", "diameter", "diameter"),
    SIZE("measure diameter", "measure", "diameter", "measure"),
    STIFFNESS("scalar diagonal", "scalar", "scalar", "scalar"),
    SIGMA("mean mean-nonzero", "1", "mean", "mean-nonzero"),
    MASS("none scalar diagonal", "none", "scalar", "scalar"),
    TAU("mean mean-nonzero", "mean", "mean", "mean-nonzero"),
    CONSISTENCY("elliptic gradient", "elliptic", "elliptic", "elliptic");

    /** The presets' names, in the order of the columns above. */
    public static final List<String> PRESETS = List.of("default", "paper-text", "paper-tables");

    private final String words;
    private final String byDefault;
    private final String inText;
    private final String inTables;

    Option(String words, String byDefault, String inText, String inTables) {
        this.words = words;
        this.byDefault = byDefault;
        this.inText = inText;
        this.inTables = inTables;
    }

    /** The option with this name, as on the command line but without the dashes in front. */
    public static Option named(String name) {
        return Arrays.stream(values())
                .filter(option -> option.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The method has no option '" + name + "'. It has " + Arrays.toString(values()) + "."));
    }

    /** The words that it takes. σ and τ take a number too. */
    public List<String> words() {
        return List.of(words.split(" "));
    }

    /** Its value under a preset. */
    public String under(String preset) {
        if (!PRESETS.contains(preset)) {
            throw new InputException("There is no preset '" + preset + "'. Choose one of " + PRESETS + ".");
        }
        return List.of(byDefault, inText, inTables).get(PRESETS.indexOf(preset));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
