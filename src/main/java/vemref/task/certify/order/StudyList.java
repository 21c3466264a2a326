package vemref.task.certify.order;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import vemref.formula.Formula;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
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
 *       numbers. A singular mode is written NUMBER:R or NUMBER:R:sharp, and {@code why} explains its regularity R.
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
        for (String line : text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList()) {
            if (line.matches("\\w+ = .*")) {
                String[] entry = line.split(" = ", 2);
                if (entry[0].equals("part")) {
                    List.of("problem", "exact", "digits").forEach(keys::remove);
                }
                keys.setProperty(entry[0], entry[1]);
                continue;
            }
            String[] row = (line + "||").split("\\s*\\|\\s*", -1);
            String n = thorough && !row[4].isEmpty() ? row[4] : row[3];
            if (!n.equals("-")) {
                List<Integer> tiled = numbers(row[5]).stream()
                        .flatMap(first -> Stream.of(first, 2 * first, 4 * first))
                        .toList();
                var sizes = new OrderStudy.Sizes(numbers(n.replace("dd", "")), n.endsWith("dd"), tiled);
                Choices problem =
                        Settings.parse(keys.getProperty("problem", "")).given();
                for (int k : numbers(row[2])) {
                    studies.add(study(keys, new Setup(row[0], problem, Variant.named(row[1]), k), sizes));
                }
            }
        }
        return studies;
    }

    private static OrderStudy study(Properties keys, Setup setup, OrderStudy.Sizes sizes) {
        BiFunction<Measure, String, OrderStudy> study = (measure, why) ->
                new OrderStudy(keys.getProperty("statement"), keys.getProperty("part"), setup, sizes, why, measure);
        String measure = keys.getProperty("measure");
        List<String> words = words(measure);
        return switch (words.get(0)) {
            case "eigenvalues" ->
                study.apply(
                        new EigenvalueErrors(
                                words.stream().skip(1).map(StudyList::mode).toList(), exact(keys)),
                        measure.contains(":")
                                ? keys.getProperty("why")
                                : "The eigenfunctions are analytic, so the order is 2k.");
            case "eigenspaces" ->
                study.apply(
                        new Eigenspaces(),
                        "The eigenfunctions are analytic, so the gap falls as hᵏ in H¹, and an order faster in L².");
            case "source" ->
                study.apply(
                        new SourceErrors(words.get(1), words.get(2)),
                        "The solution is analytic, so the orders are k and k + 1.");
            case "operator" ->
                study.apply(
                        new OperatorDistance(),
                        "The modes are analytic, so on their span the norm falls as hᵏ. On all of L² the theory gives h.");
            default -> throw new IllegalArgumentException("There is no measure " + measure);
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
        OptionalInt digits = numbers(keys.getProperty("digits", "")).stream()
                .mapToInt(d -> d)
                .findFirst();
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
