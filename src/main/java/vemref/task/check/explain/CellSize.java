package vemref.task.check.explain;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.mesh.Cell;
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

/**
 * A cell's true size, and the factors in another code's results that come from it.
 *
 * @param overlaps for each usual apex whose fan of simplices overlaps, the sum of their unsigned measures over the cell's
 */
public record CellSize(double diameter, double measure, int dimension, Map<String, Double> overlaps) {
    /** Beyond this factor from 1 a parameter is extreme: the consistency part has eigenvalues near 1 in its unit. */
    private static final double EXTREME = 100;

    /** The size of the cell that is 10^exponent times as large as the one given. */
    public static CellSize of(Cell cell, int exponent) {
        List<List<Rational>> points = cell.vertices();
        Matrix<Double> vertices = doubles()
                .matrix(
                        points.size(),
                        cell.dimension(),
                        (i, a) -> points.get(i).get(a).doubleValue());
        var bases = new ArrayList<int[]>();
        for (int i = 0; cell.dimension() == 2 && i < vertices.rows(); i++) {
            bases.add(new int[] {i, (i + 1) % vertices.rows()});
        }
        for (List<Integer> loop : cell.faces()) {
            IntStream.range(2, loop.size())
                    .forEach(i -> bases.add(new int[] {loop.get(0), loop.get(i - 1), loop.get(i)}));
        }
        Function<Matrix<Double>, List<Matrix<Double>>> fan = apex -> bases.stream()
                .map(base -> Matrix.stack(List.of(apex, vertices.selectRows(base))))
                .toList();
        var whole = new Polytope<>(new Rules<>(doubles()), vertices, fan.apply(vertices.row(0)));
        var overlaps = new LinkedHashMap<String, Double>();
        BiConsumer<String, Matrix<Double>> add = (name, apex) -> {
            List<Double> parts =
                    fan.apply(apex).stream().map(Geometry::determinant).toList();
            Matrix<Double> measures = doubles().column(parts);
            overlaps.put(name, measures.abs().sum() / measures.sum());
        };
        add.accept("the centroid", whole.centroid());
        add.accept("the average of the vertices", Geometry.average(vertices));
        add.accept("the first vertex", vertices.row(0));
        overlaps.values().removeIf(ratio -> !(ratio > 1 + 1e-9));
        double length = Math.pow(10, exponent);
        double measure = whole.measure() * Math.pow(length, cell.dimension());
        return new CellSize(whole.diameter() * length, measure, cell.dimension(), overlaps);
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
        return powers().entrySet().stream()
                .filter(power ->
                        Math.abs(factor / power.getValue() - 1) <= error && Math.abs(power.getValue() - 1) > 2 * error)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Remarks on a σ or τ that is a power of the size, or extreme. The subject is that of the findings. */
    public List<Finding> remarks(Choices options, Function<MatrixKind, Object> subject) {
        var remarks = new ArrayList<Finding>();
        for (MatrixKind kind : MatrixKind.values()) {
            double value = options.get(kind.parameter())
                    .flatMap(Parameter::number)
                    .map(Rational::doubleValue)
                    .orElse(0.0);
            if (value == 0 || !kind.hasParameter(options)) {
                continue;
            }
            // A fitted number with few digits is exact, and one with more is rounded in the last.
            int digits = SubmittedFields.decimals(value).get(0).precision();
            Optional<String> power = nameOf(value, digits < 4 ? 1e-9 : Math.max(1e-9, Math.pow(10, 1.5 - digits)));
            String number = Finding.rounded(value);
            if (power.isPresent()) {
                remarks.add(Finding.of(subject.apply(kind), "parameter-size", kind.parameter(), number, power.get()));
            }
            if (value >= EXTREME || value <= (kind == MatrixKind.MASS ? 1 / EXTREME / EXTREME : 1 / EXTREME)) {
                String effect = (value > 1) == (kind == MatrixKind.MASS)
                        ? "it gives spurious modes among the low eigenvalues"
                        : value > 1 ? "it costs accuracy" : "it acts like no stabilization";
                remarks.add(Finding.of(subject.apply(kind), "parameter-extreme", kind.parameter(), number, effect));
            }
        }
        return remarks;
    }
}
