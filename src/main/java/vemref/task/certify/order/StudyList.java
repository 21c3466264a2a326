package vemref.task.certify.order;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.number.backend.Arithmetics;
import vemref.output.Templates;
import vemref.problem.options.Settings;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.known.KnownEigenvalue;

/**
 * Reads a chapter's studies of orders from its text file in the resource folder {@code studies}.
 *
 * <p>A row has the columns: meshes, method, degrees, the values of N, those under {@code --thorough} if they differ, and
 * the first N of three tiled meshes if there are any. A dash in place of N omits the study from that run, and "dd" asks
 * for double-double. A line {@code key = value} applies to the rows below it, and a line that starts with # is a comment.
 *
 * <ul>
 *   <li>{@code statement} and {@code part} give the statement that is checked and the heading in the chapter.
 *   <li>{@code problem} gives options. {@code exact} gives eigenvalues that the domain's name does not tell, and
 *       {@code digits} how many of their digits are known. These three end with their part.
 *   <li>{@code measure} is {@code eigenspaces}, {@code operator}, {@code source F U}, or {@code eigenvalues} with their
 *       numbers. A mode of regularity R is written NUMBER:R or NUMBER:R:sharp. {@code why} explains the orders.
 * </ul>
 */
public final class StudyList {
    private StudyList() {}

    /** The studies of a chapter, which may have none. */
    public static List<OrderStudy> of(String chapter, boolean thorough) {
        String file = "studies/" + chapter + ".txt";
        return Setup.class.getResource(file) == null
                ? List.of()
                : parse(Templates.resource(Setup.class, file), thorough);
    }

    static List<OrderStudy> parse(String text, boolean thorough) {
        var studies = new ArrayList<OrderStudy>();
        var keys = new Properties();
        for (String line : text.split("\\R", -1)) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            if (line.startsWith("part = ")) {
                List.of("problem", "exact", "digits").forEach(keys::remove);
            }
            if (line.matches("\\w+ = .*")) {
                String[] entry = line.split(" = ", 2);
                keys.setProperty(entry[0], entry[1]);
                continue;
            }
            String[] row = (line + "||").split("\\s*\\|\\s*", -1);
            String n = thorough && !row[4].isEmpty() ? row[4] : row[3];
            if (!n.equals("-")) {
                var tiled = numbers(row[5]).stream().flatMap(first -> Stream.of(first, 2 * first, 4 * first));
                var sizes = new OrderStudy.Sizes(numbers(n.replace("dd", "")), n.endsWith("dd"), tiled.toList());
                Settings problem = Settings.parse(keys.getProperty("problem", ""));
                String statement = keys.getProperty("statement");
                String part = keys.getProperty("part");
                for (int k : numbers(row[2])) {
                    var setup = new Setup(row[0], problem.given(), Variant.named(row[1]), k);
                    studies.add(new OrderStudy(statement, part, setup, sizes, keys.getProperty("why"), measure(keys)));
                }
            }
        }
        return studies;
    }

    private static Measure measure(Properties keys) {
        List<String> words = words(keys.getProperty("measure"));
        return switch (words.get(0)) {
            case "eigenvalues" ->
                new EigenvalueErrors(words.stream().skip(1).map(StudyList::mode).toList(), exact(keys));
            case "eigenspaces" -> new Eigenspaces();
            case "source" -> new SourceErrors(words.get(1), words.get(2));
            case "operator" -> new OperatorDistance();
            default -> throw new IllegalArgumentException("There is no measure " + words);
        };
    }

    private static EigenvalueErrors.Mode mode(String word) {
        String[] parts = word.split(":", -1);
        double r = parts.length == 1
                ? Double.POSITIVE_INFINITY
                : Formula.parse(parts[1]).at(Arithmetics.doubles().zeros(1, 2)).get(0, 0);
        return new EigenvalueErrors.Mode(Integer.parseInt(parts[0]), r, word.endsWith(":sharp"));
    }

    private static List<KnownEigenvalue> exact(Properties keys) {
        String given = keys.getProperty("digits");
        OptionalInt digits = given == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(given));
        return words(keys.getProperty("exact", "")).stream()
                .map(formula -> new KnownEigenvalue(formula, digits, "a closed form"))
                .toList();
    }

    private static List<Integer> numbers(String text) {
        return words(text).stream().map(Integer::valueOf).toList();
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split(" +", -1));
    }
}
