package vemref.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

/**
 * A set of points, such as {@code x=0} or {@code x^2+y^2<=1 and y>0}. It is judged in double-double whatever the
 * working arithmetic, so that every precision solves the same problem.
 *
 * <pre>
 * any   = all { ("or" | "||") all }
 * all   = chain { ("and" | "&amp;&amp;") chain }
 * chain = "(" any ")" | sum relation sum { relation sum }
 * </pre>
 */
public final class Condition {
    /** The distance allowed, as a share of the size. Meshes from other programs miss their boundary by about 1e-9. */
    private static final double TOLERANCE = 1e-8;

    private static final List<String> RELATIONS = List.of("=", "==", "!=", "<", "<=", ">", ">=");
    private static final String RELATION_SIGNS = "=<>";

    private final String text;
    private final List<Formula> differences = new ArrayList<>();
    private final Test test;

    @FunctionalInterface
    private interface Test {
        boolean holdsAt(List<DoubleDouble> point, double distance);
    }

    private Condition(String text) {
        this.text = text;
        var tokens = new Tokens("condition", text);
        test = any(tokens);
        tokens.expect("");
    }

    /** Reads a condition, or refuses it with the column of the fault. */
    public static Condition parse(String text) {
        return new Condition(text);
    }

    /** Whether the text compares something, and so is no boundary tag. */
    public static boolean looksLikeOne(String text) {
        return text.chars().anyMatch(c -> RELATION_SIGNS.indexOf(c) >= 0);
    }

    /** Whether it holds at a point. Two sides count as equal within 1e-8 · size of where they are. */
    public boolean holdsAt(Rational[] point, double size) {
        differences.forEach(difference -> difference.requireDimension(point.length));
        return test.holdsAt(
                Arrays.stream(point).map(Arithmetics.doubleDouble()::of).toList(), TOLERANCE * size);
    }

    /** The condition as it was written. */
    @Override
    public String toString() {
        return text;
    }

    private Test any(Tokens tokens) {
        List<Test> parts = new ArrayList<>();
        do {
            parts.add(all(tokens));
        } while (tokens.accept("or", "||", "|"));
        return (point, distance) -> parts.stream().anyMatch(part -> part.holdsAt(point, distance));
    }

    private Test all(Tokens tokens) {
        List<Test> parts = new ArrayList<>();
        do {
            if (tokens.peek().equals("(") && tokens.bracketHolds(RELATION_SIGNS)) {
                tokens.advance();
                parts.add(tokens.nested(() -> any(tokens)));
                tokens.expect(")");
            } else {
                chain(tokens, parts);
            }
        } while (tokens.accept("and", "&&", "&"));
        return (point, distance) -> parts.stream().allMatch(part -> part.holdsAt(point, distance));
    }

    private void chain(Tokens tokens, List<Test> parts) {
        var steps = new Steps(List.of());
        var parser = new Parser(tokens, steps);
        int left = parser.sum();
        do {
            String relation = tokens.peek();
            if (!RELATIONS.contains(relation)) {
                throw tokens.unexpected("an operator or one of " + String.join(" ", RELATIONS));
            }
            tokens.advance();
            int right = parser.sum();
            var difference = new Formula(text, steps.leadingTo(steps.apply(Operation.SUBTRACT, left, right)));
            differences.add(difference);
            parts.add(new Comparison(
                    relation,
                    difference,
                    IntStream.range(0, 3).mapToObj(difference::derivative).toList()));
            left = right;
        } while (RELATIONS.contains(tokens.peek()));
    }

    /** f against zero, where f is the left side less the right. */
    private record Comparison(String relation, Formula f, List<Formula> gradient) implements Test {
        @Override
        public boolean holdsAt(List<DoubleDouble> point, double distance) {
            Arithmetic<DoubleDouble> ar = Arithmetics.doubleDouble();
            double value = f.evaluator(ar)
                    .at(point)
                    .orElseThrow(() -> f.undefinedAt(ar, point))
                    .hi();
            // To first order, the distance from f = 0 is |f| / |∇f|, whatever the scale in which f is written.
            double slope = 0;
            for (Formula partial : gradient) {
                slope = Math.hypot(
                        slope,
                        partial.evaluator(ar).at(point).map(DoubleDouble::hi).orElse(0.0));
            }
            boolean equal = Math.abs(value) <= distance * slope;
            return switch (relation) {
                case "<" -> value < 0;
                case ">" -> value > 0;
                case "<=" -> value < 0 || equal;
                case ">=" -> value > 0 || equal;
                case "!=" -> !equal;
                default -> equal;
            };
        }
    }
}
