package vemref.problem.assembly;

import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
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
        return cells.isEmpty() ? Optional.empty() : Optional.of(json);
    }

    /** The counts in words, as in "1 on 12 cells, 2 on 4 cells". */
    public Optional<String> text() {
        var text = new StringJoiner(", ");
        cells.forEach((enlargement, count) -> text.add(enlargement + " on " + Numbers.counted(count, "cell")));
        return cells.isEmpty() ? Optional.empty() : Optional.of(text.toString());
    }
}
