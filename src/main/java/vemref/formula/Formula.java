package vemref.formula;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;

/** A function of x, y and z, such as {@code sin(pi*x) * y^2}. Its numbers are exact. It is immutable. */
public final class Formula {
    /** Stands for the degree of a formula that is no polynomial, or whose degree is too high to be of use. */
    private static final int NO_DEGREE = 1 << 20;

    private static final int GUARD_DIGITS = 20;

    private final String text;
    private final List<Step> steps;

    Formula(String text, List<Step> steps) {
        this.text = text;
        this.steps = steps;
    }

    /** Reads a formula, or refuses it with the column of the fault. */
    public static Formula parse(String text) {
        return parse(text, Map.of());
    }

    /** The same with further names, in lower case, each of which stands for a formula. */
    public static Formula parse(String text, Map<String, Formula> names) {
        var steps = new Steps(List.of());
        ToIntFunction<String> named = name -> names.containsKey(name) ? steps.append(names.get(name).steps) : -1;
        return new Formula(text, steps.leadingTo(new Parser(text, false, steps, named).read()));
    }

    /** The constant with this value. */
    public static Formula of(Rational value) {
        return new Formula(value.toString(), List.of(new Step(Operation.NUMBER, -1, -1, value)));
    }

    /** This formula with other formulas in the place of x and y. It keeps its text. */
    public Formula composedWith(Formula x, Formula y) {
        return new Formula(text, Steps.rewritten(steps, (into, index, step) -> switch (step.operation()) {
            case X -> into.append(x.steps);
            case Y -> into.append(y.steps);
            default -> into.add(step);
        }));
    }

    /** The same function under another text, which messages then quote. */
    public Formula named(String name) {
        return new Formula(name, steps);
    }

    List<Step> steps() {
        return steps;
    }

    /**
     * The index of the {@code =} that ends the label in {@code LABEL=FORMULA}, or −1 if there is no label. It is the last
     * one that stands outside brackets and is no part of {@code <=}, {@code >=}, {@code !=} or {@code ==}.
     */
    public static int labelEnd(String text) {
        int depth = 0;
        for (int i = text.length() - 1; i > 0; i--) {
            char c = text.charAt(i);
            depth += (c == ')' ? 1 : 0) - (c == '(' ? 1 : 0);
            if (c == '=' && depth <= 0 && "<>!=".indexOf(text.charAt(i - 1)) < 0 && !text.startsWith("==", i)) {
                return i;
            }
        }
        return -1;
    }

    /**
     * The value of a formula without coordinates. It is exact if the formula is rational, and otherwise has the
     * given number of significant digits.
     */
    public Rational constant(int digits) {
        if (!isConstant()) {
            throw new InputException("\"" + text + "\" must be a number, without x, y or z.");
        }
        if (steps.size() == 1 && steps.get(0).operation() == Operation.NUMBER) {
            return steps.get(0).number();
        }
        BigDecimal rough = constant(Arithmetics.apfloat(digits + GUARD_DIGITS));
        BigDecimal fine = constant(Arithmetics.apfloat(2 * digits + GUARD_DIGITS));
        // A value that shrinks as the precision grows is only the round-off of a zero, such as cos(pi/2).
        boolean zero = fine.abs().movePointRight(digits / 2).compareTo(rough.abs()) < 0;
        return zero ? Rational.ZERO : Rational.of(fine.round(new MathContext(digits)));
    }

    private <T> BigDecimal constant(Arithmetic<T> ar) {
        return ar.toDecimal(evaluator(ar).at(List.of()).orElseThrow(() -> undefinedAt(ar, List.of())));
    }

    /** The column of values at the points, each of which is a row. A point without a finite value is refused. */
    public <T> Matrix<T> at(Matrix<T> points) {
        Arithmetic<T> ar = points.arithmetic();
        requireDimension(points.columns());
        Evaluator<T> evaluator = evaluator(ar);
        Matrix<T> values = ar.zeros(points.rows(), 1);
        for (int i = 0; i < points.rows(); i++) {
            List<T> point = new ArrayList<>(points.columns());
            for (int axis = 0; axis < points.columns(); axis++) {
                point.add(points.get(i, axis));
            }
            values.set(i, 0, evaluator.at(point).orElseThrow(() -> undefinedAt(ar, point)));
        }
        return values;
    }

    /** The partial derivative by x, y or z (axis 0, 1 or 2). At a kink it is the mean of the two sides. */
    public Formula derivative(int axis) {
        Operation x = Operation.coordinate(axis);
        var more = new Derivative(steps);
        int result = more.of(steps.size() - 1, more.apply(x, -1));
        return new Formula("d/d" + x.written() + " (" + text + ")", more.leadingTo(result));
    }

    /** Whether the formula uses no coordinate. */
    public boolean isConstant() {
        return steps.stream().noneMatch(step -> step.operation().isCoordinate());
    }

    /** The total degree, if it is written as a polynomial. Terms that cancel still count. */
    public OptionalInt polynomialDegree() {
        long[] degrees = new long[steps.size()];
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            long u = step.first() < 0 ? 0 : degrees[step.first()];
            long v = step.second() < 0 ? 0 : degrees[step.second()];
            long degree =
                    switch (step.operation()) {
                        case X, Y, Z -> 1;
                        case ADD, SUBTRACT, NEGATE -> Math.max(u, v);
                        case MULTIPLY -> u + v;
                        case DIVIDE -> v == 0 ? u : NO_DEGREE;
                        case POWER -> v == 0 ? u * naturalNumber(steps.get(step.second())) : NO_DEGREE;
                        default -> u + v == 0 ? 0 : NO_DEGREE;
                    };
            degrees[i] = Math.min(NO_DEGREE, degree);
        }
        long degree = degrees[steps.size() - 1];
        return degree == NO_DEGREE ? OptionalInt.empty() : OptionalInt.of((int) degree);
    }

    private static long naturalNumber(Step step) {
        return step.isNaturalNumber() ? (long) Math.min(NO_DEGREE, step.number().doubleValue()) : NO_DEGREE;
    }

    /** The formulas at whose zeros this one may fail to be analytic, such as the argument of a root or a denominator. */
    public List<Formula> switches() {
        var more = new Steps(steps);
        Stream<Integer> found = steps.stream().map(step -> Breaks.switchOf(step, more));
        return varying(found.filter(index -> index >= 0).map(more::leadingTo));
    }

    /**
     * Simpler formulas whose zeros include the zeros of this one: its factors, on each branch of abs, min and max. For
     * {@code abs(x-1)-2} they are {@code (x-1)-2} and {@code -(x-1)-2}. Constants are left out.
     */
    public List<Formula> factors() {
        return varying(Breaks.factors(steps).stream());
    }

    private List<Formula> varying(Stream<List<Step>> parts) {
        return parts.map(part -> new Formula(text, part))
                .filter(f -> !f.isConstant())
                .toList();
    }

    /** Bounds on the formula and its gradient that hold on the whole patch. */
    public Enclosure on(Patch patch) {
        return on(patch, 0);
    }

    /** The same, with a bound on the formula's distance from the polynomials of a degree. */
    public Enclosure on(Patch patch, int degree) {
        requireDimension(patch.dimension());
        return IntervalEvaluator.enclose(steps, patch, degree);
    }

    /**
     * The formula with the branches of abs, min, max, comparisons and the like that hold in a region. It keeps its text.
     *
     * @param signs the sign that a formula has all over the region, or 0 if it is not known to have one
     */
    public Formula onBranch(ToIntFunction<Formula> signs) {
        return new Formula(text, Breaks.onBranch(steps, part -> signs.applyAsInt(new Formula(text, part))));
    }

    /** Formulas are equal if they compute the same steps, whatever their text. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && steps.equals(formula.steps);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }

    /** The formula as it was written. */
    @Override
    public String toString() {
        return text;
    }

    <T> Evaluator<T> evaluator(Arithmetic<T> ar) {
        return new Evaluator<>(ar, steps);
    }

    void requireDimension(int dimension) {
        for (int axis = dimension; axis < 3; axis++) {
            Operation x = Operation.coordinate(axis);
            if (steps.stream().anyMatch(step -> step.operation() == x)) {
                throw new InputException("\"" + text + "\" uses " + x.written() + ", but the problem is in " + dimension
                        + "D. Leave that coordinate out.");
            }
        }
    }

    <T> InputException undefinedAt(Arithmetic<T> ar, List<T> point) {
        String position =
                point.stream().map(x -> Double.toString(ar.toDouble(x))).collect(joining(", ", " at (", ")"));
        return new InputException("\"" + text + "\" has no finite value" + (isConstant() ? "" : position)
                + ". Look for a division by zero, an overflow, or a root or logarithm of a negative number.");
    }
}
