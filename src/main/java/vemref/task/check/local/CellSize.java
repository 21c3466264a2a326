package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Parameter;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;
import vemref.polynomial.Rules;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedFields;
import vemref.task.check.verdict.Finding;
import vemref.task.oracle.UnitCell;

/**
 * A cell's true size, and the factors in another code's results that come from it.
 *
 * @param overlaps for each usual apex of a fan of simplices, the sum of their unsigned measures over the cell's
 */
public record CellSize(double diameter, double measure, int dimension, Map<String, Double> overlaps) {
    /** The sizes are computed in double, and their powers hold about twelve digits. */
    static final double ACCURACY = 1e-12;

    /** Beyond this factor from 1 a parameter is extreme: the consistency part has eigenvalues near 1 in its unit. */
    private static final double EXTREME = 100;

    public static CellSize of(UnitCell unit) {
        List<List<Rational>> points = unit.cell().vertices();
        int d = unit.cell().dimension();
        Matrix<Double> vertices = doubles()
                .matrix(points.size(), d, (i, a) -> points.get(i).get(a).doubleValue());
        var bases = new ArrayList<int[]>();
        IntStream.range(0, d == 2 ? points.size() : 0).forEach(i -> bases.add(new int[] {i, (i + 1) % points.size()}));
        for (List<Integer> loop : unit.cell().faces()) {
            IntStream.range(2, loop.size())
                    .forEach(i -> bases.add(new int[] {loop.get(0), loop.get(i - 1), loop.get(i)}));
        }
        Function<Matrix<Double>, Stream<Matrix<Double>>> fan =
                apex -> bases.stream().map(base -> Matrix.stack(List.of(apex, vertices.selectRows(base))));
        ToDoubleFunction<Matrix<Double>> overlap = apex -> {
            Matrix<Double> measures =
                    doubles().column(fan.apply(apex).map(Geometry::determinant).toList());
            return measures.abs().sum() / measures.sum();
        };
        var whole = new Polytope<>(
                new Rules<>(doubles()), vertices, fan.apply(vertices.row(0)).toList());
        var overlaps = new LinkedHashMap<String, Double>();
        overlaps.put("the centroid", overlap.applyAsDouble(whole.centroid()));
        overlaps.put("the average of the vertices", overlap.applyAsDouble(Geometry.average(vertices)));
        overlaps.put("the first vertex", overlap.applyAsDouble(vertices.row(0)));
        double length = Math.pow(10, unit.exponent());
        return new CellSize(whole.diameter() * length, whole.measure() * Math.pow(length, d), d, overlaps);
    }

    /** The first apex whose fan overlaps by a ratio that passes the test. */
    Optional<String> overlapping(DoublePredicate test) {
        var apexes = overlaps.entrySet().stream().filter(fan -> fan.getValue() > 1 + ACCURACY);
        return apexes.filter(fan -> test.test(fan.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The powers of the diameter and of the measure that a slip in scaling brings in, by name, the simplest first. */
    Map<String, Double> powers() {
        String name = dimension == 2 ? "the cell's area" : "the cell's volume";
        var powers = new LinkedHashMap<String, Double>();
        for (int p : new int[] {1, -1, 2, -2, 3, -3, 4, -4}) {
            powers.put((p == 1 ? "h" : "h^" + p) + ", with h the cell's diameter", Math.pow(diameter, p));
            powers.put(name + (p == 1 ? "" : " to the power " + p), Math.pow(measure, p));
            if (p % dimension != 0) {
                powers.put(name + " to the power " + p + "/" + dimension, Math.pow(measure, (double) p / dimension));
            }
        }
        return powers;
    }

    /** The power that a factor other than 1 is, to within a relative error. */
    Optional<String> nameOf(double factor, double error) {
        Map<String, Double> powers = powers();
        powers.values().removeIf(power -> !(Math.abs(factor / power - 1) <= error && Math.abs(power - 1) > 2 * error));
        return powers.keySet().stream().findFirst();
    }

    /** Remarks on a σ or τ that is a power of the size, or extreme. The subject is that of the findings. */
    public List<Finding> remarks(Choices options, Function<MatrixKind, Object> subject) {
        var remarks = new ArrayList<Finding>();
        for (MatrixKind kind : MatrixKind.values()) {
            Optional<Rational> parameter = options.get(kind.parameter()).flatMap(Parameter::number);
            double value = parameter.map(Rational::doubleValue).orElse(0.0);
            if (value == 0 || !kind.hasParameter(options)) {
                continue;
            }
            // A fitted number with few digits is exact, and one with more is rounded in the last.
            int digits = SubmittedFields.decimals(value).get(0).precision();
            BiConsumer<String, String> remark = (key, text) ->
                    remarks.add(Finding.of(subject.apply(kind), key, kind.parameter(), Finding.rounded(value), text));
            nameOf(value, Math.max(1e-9, digits < 4 ? 0 : Math.pow(10, 1.5 - digits)))
                    .ifPresent(power -> remark.accept("parameter-size", power));
            if (value >= EXTREME || value <= (kind == MatrixKind.MASS ? 1 / EXTREME / EXTREME : 1 / EXTREME)) {
                String effect = (value > 1) == (kind == MatrixKind.MASS)
                        ? "it gives spurious modes among the low eigenvalues"
                        : value > 1 ? "it costs accuracy" : "it acts like no stabilization";
                remark.accept("parameter-extreme", effect);
            }
        }
        return remarks;
    }
}
