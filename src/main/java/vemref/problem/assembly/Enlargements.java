package vemref.problem.assembly;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import vemref.output.JsonObject;
import vemref.output.Numbers;

/**
 * How many cells took each ℓ of {@code --enlarge}.
 *
 * @param cells the counts by ℓ; empty if the method does not enlarge the gradient
 */
public record Enlargements(SortedMap<Integer, Integer> cells) {
    public static final Enlargements NONE = new Enlargements(new TreeMap<>());

    static Enlargements of(Discretization<?> discretization) {
        var cells = new TreeMap<Integer, Integer>();
        if (discretization.problem().method().isEnlarged()) {
            for (int cell = 0; cell < discretization.problem().mesh().cellCount(); cell++) {
                cells.merge(discretization.local(cell).enlargement(), 1, Integer::sum);
            }
        }
        return new Enlargements(cells);
    }

    /** The counts as a JSON object whose keys are the values of ℓ. */
    public Optional<JsonObject> json() {
        var json = new JsonObject();
        cells.forEach((enlargement, count) -> json.with(enlargement.toString(), count));
        return Optional.of(json).filter(unused -> !cells.isEmpty());
    }

    /** The counts in words, as in "1 on 12 cells, 2 on 4 cells". */
    public Optional<String> text() {
        return Optional.of(cells.entrySet().stream()
                        .map(entry -> entry.getKey() + " on " + Numbers.counted(entry.getValue(), "cell"))
                        .collect(Collectors.joining(", ")))
                .filter(unused -> !cells.isEmpty());
    }
}
