package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Parameter;
import vemref.polynomial.Polytope;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedFields;
import vemref.task.check.verdict.Finding;

/** A cell's true size, and the factors in another code's results that are powers of it. */
public record CellSize(double diameter, double measure, int dimension) {
    /** A power of the size, as a number and in words. */
    record Power(double value, String words) {}

    /** Outside these a parameter is extreme: the consistency part has eigenvalues near 1 in the parameter's unit. */
    private static final double SMALLEST = 1e-2;

    private static final double LARGEST = 1e2;

    /** The size of a cell, given as the polytope that it is when divided by 10^exponent. */
    public static <T> CellSize of(Polytope<T> piece, int exponent) {
        Arithmetic<T> ar = piece.vertices().arithmetic();
        return new CellSize(
                ar.toDouble(piece.diameter()) * Math.pow(10, exponent),
                ar.toDouble(piece.measure()) * Math.pow(10, piece.dimension() * exponent),
                piece.dimension());
    }

    /** The powers of the diameter and of the measure that a slip in scaling brings in, the simplest first. */
    List<Power> powers() {
        String name = dimension == 2 ? "area" : "volume";
        var powers = new ArrayList<Power>();
        for (int p : new int[] {1, -1, 2, -2, 3, -3, 4, -4}) {
            powers.add(new Power(Math.pow(diameter, p), (p == 1 ? "h" : "h^" + p) + ", with h the cell's diameter"));
            powers.add(new Power(Math.pow(measure, p), "the cell's " + name + (p == 1 ? "" : " to the power " + p)));
            if (p % dimension != 0) {
                powers.add(new Power(
                        Math.pow(measure, (double) p / dimension),
                        "the cell's " + name + " to the power " + p + "/" + dimension));
            }
        }
        return powers;
    }

    /** The power that a factor other than 1 is, to within a relative error. */
    Optional<String> nameOf(double factor, double error) {
        return powers().stream()
                .filter(power -> Math.abs(factor / power.value - 1) <= error && Math.abs(power.value - 1) > 2 * error)
                .map(Power::words)
                .findFirst();
    }

    /** Remarks on a σ or τ that is a power of the size, or extreme. The subject is that of the findings. */
    public List<Finding> remarks(Choices options, Function<MatrixKind, Object> subject) {
        var remarks = new ArrayList<Finding>();
        for (MatrixKind kind : MatrixKind.values()) {
            Optional<Rational> number = options.get(kind.parameter()).flatMap(Parameter::number);
            if (number.isEmpty() || number.get().signum() == 0 || !kind.hasParameter(options)) {
                continue;
            }
            double value = number.get().doubleValue();
            // A fitted number with few digits is exact, and one with more is rounded in the last.
            int digits = SubmittedFields.decimals(value).get(0).precision();
            String start = "The fitted " + kind.parameter() + " is " + Finding.rounded(value);
            nameOf(value, digits < 4 ? 1e-9 : Math.max(1e-9, Math.pow(10, 1.5 - digits)))
                    .ifPresent(power -> remarks.add(Finding.of(
                            subject.apply(kind),
                            "parameter-size",
                            start + ", which is " + power
                                    + ". A parameter must not depend on the size, so the stabilization is probably scaled wrongly."
                                    + " Cells of two sizes, checked together, settle it.")));
            if (value >= LARGEST || value <= (kind == MatrixKind.MASS ? SMALLEST * SMALLEST : SMALLEST)) {
                boolean spurious = (value > 1) == (kind == MatrixKind.MASS);
                remarks.add(Finding.of(
                        subject.apply(kind),
                        "parameter-extreme",
                        start + ", which is extreme: "
                                + (spurious
                                        ? "it gives spurious modes among the low eigenvalues"
                                        : value > 1 ? "it costs accuracy" : "it acts like no stabilization")
                                + ". If it is not meant, look at the power of h in the stabilization."));
            }
        }
        return remarks;
    }
}
