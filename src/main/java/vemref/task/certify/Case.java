package vemref.task.certify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.output.Templates;
import vemref.problem.options.Settings;

/**
 * One problem of an experiment or of a study of orders, as a text file lists it.
 *
 * <p>A row of the file has the columns: meshes, method, degrees, the values of N, those under {@code --thorough} if they
 * differ, and the first N of three tiled meshes if there are any. It gives a case for each degree. A dash in place of N
 * omits the row from that run, and "dd" asks for double-double. A line that starts with # is a comment.
 *
 * <p>A line {@code key = value} applies to the rows below it. The key {@code problem} gives options. It ends, as do
 * {@code exact} and {@code digits}, where the key {@code part} starts a new heading.
 */
public record Case(Setup setup, Sizes sizes, Map<String, String> keys) {
    /**
     * The values of N = 1/h.
     *
     * @param stated those of the family's own meshes
     * @param extended whether all of them are computed in double-double, and not only those that round-off hides in double
     * @param tiled none, or those of three tiled meshes that may stand in where the stated meshes are too coarse
     */
    public record Sizes(List<Integer> stated, boolean extended, List<Integer> tiled) {}

    /** The cases in a resource, such as {@code cases/patches}. */
    public static List<Case> read(String name, boolean thorough) {
        return parse(Templates.resource(Case.class, name + ".txt"), thorough);
    }

    public static List<Case> parse(String text, boolean thorough) {
        var cases = new ArrayList<Case>();
        var keys = new HashMap<String, String>();
        for (String line : text.split("\\R", -1)) {
            String[] row = (line + "||||||").split("\\s*\\|\\s*", -1);
            String n = thorough && !row[4].isEmpty() ? row[4] : row[3];
            if (line.startsWith("part = ")) {
                List.of("problem", "exact", "digits").forEach(keys::remove);
            }
            if (line.matches("\\w+ = .*")) {
                String[] entry = line.split(" = ", 2);
                keys.put(entry[0], entry[1]);
            } else if (!line.startsWith("#") && !n.equals("-")) {
                var tiled = numbers(row[5]).stream().flatMap(first -> Stream.of(first, 2 * first, 4 * first));
                var sizes = new Sizes(numbers(n.replace("dd", "")), n.endsWith("dd"), tiled.toList());
                Choices problem =
                        Settings.parse(keys.getOrDefault("problem", "")).given();
                for (int k : numbers(row[2])) {
                    cases.add(new Case(new Setup(row[0], problem, Variant.named(row[1]), k), sizes, Map.copyOf(keys)));
                }
            }
        }
        return cases;
    }

    /** Its first mesh. */
    public String mesh() {
        return setup.mesh(sizes.stated.get(0));
    }

    public Settings options() {
        return setup.settings(sizes.extended);
    }

    /** The value of a key; empty if it has none. */
    public String get(String key) {
        return keys.getOrDefault(key, "");
    }

    public int number(String key) {
        return Integer.parseInt(get(key));
    }

    /** The value of a formula without variables. */
    public static double value(String formula) {
        return Formula.parse(formula).at(Arithmetics.doubles().zeros(1, 2)).get(0, 0);
    }

    private static List<Integer> numbers(String text) {
        return text.isBlank()
                ? List.of()
                : Stream.of(text.strip().split(" +", -1)).map(Integer::valueOf).toList();
    }
}
