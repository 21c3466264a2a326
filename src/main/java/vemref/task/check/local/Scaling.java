package vemref.task.check.local;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.search.Conventions;
import vemref.task.check.verdict.Finding;

/** Finds a stabilization whose parameter changes from cell to cell, and whether it does so with their size. */
final class Scaling {
    /** Shapes alone change a sound weight too, but not so steeply and steadily with the size. */
    private static final double LEAST_SLOPE = 0.75;

    private static final double LEAST_CORRELATION = 0.9;

    /** Fewer cells than these can line up by chance, unless their weights span a factor of ten. */
    private static final int MANY_CELLS = 8;

    private Scaling() {}

    /** A finding with the property {@code scaling} if the parameter follows the size, and a remark if it varies otherwise. */
    static Optional<Finding> of(MatrixKind kind, List<ElementCheck> all) {
        List<ElementCheck> cells =
                all.stream().filter(each -> each.weights.containsKey(kind)).toList();
        boolean matched = cells.stream().allMatch(each -> each.conventions.matches(kind));
        boolean shared = isShared(kind, cells, "");
        if (cells.size() < 2 || (matched && shared)) {
            return Optional.empty();
        }
        // For each cell whose stabilization can be measured: its diameter, the weight, and that against the consistency
        // part.
        var rows = new ArrayList<double[]>();
        for (ElementCheck cell : cells) {
            double[] weights = Objects.requireNonNull(cell.weights.get(kind));
            rows.add(new double[] {cell.size.diameter(), weights[0], weights[1]});
        }
        rows.removeIf(row -> !(row[1] > 0));
        DoubleSummaryStatistics weights =
                rows.stream().mapToDouble(row -> row[1]).summaryStatistics();
        String ends = " (from " + Finding.brief(weights.getMin()) + " to " + Finding.brief(weights.getMax()) + ")";
        String range = rows.isEmpty() ? "" : ends;
        CellSize first = cells.get(0).size;
        Stream<String> powers = first.powers().keySet().stream().filter(name -> matched && isShared(kind, cells, name));
        Optional<String> growth = trend(rows, 2)
                .flatMap(alsoRelative -> trend(rows, 1))
                .map(p -> String.format(Locale.ROOT, "grows like h^%.1f, with h the cell's diameter", p));
        Optional<String> law =
                powers.map("is proportional to "::concat).findFirst().or(() -> growth);
        int power = kind.lengthPower(first.dimension());
        Finding varies = Finding.of(kind, "stabilization.cells", kind.parameter(), range);
        return law.map(text -> Finding.of(kind, "scaling", kind.parameter(), text, range, kind, power))
                .or(() -> shared ? Optional.empty() : Optional.of(varies));
    }

    /** Whether all the cells have one form, with one parameter times the named power of their size, if there is such a power. */
    private static boolean isShared(MatrixKind kind, List<ElementCheck> cells, String power) {
        Conventions shared = Conventions.ALL;
        for (ElementCheck cell : cells) {
            double factor = 1 / cell.size.powers().getOrDefault(power, 1.0);
            if (shared.isEmpty() || !(factor > 0 && Double.isFinite(factor))) {
                return false;
            }
            shared = cell.conventions.of(kind, factor).and(shared);
        }
        return !shared.isEmpty();
    }

    /** The slope of the logarithm of a column against that of the diameter, if the cells show one. */
    private static Optional<Double> trend(List<double[]> rows, int column) {
        if (rows.size() < 2) {
            return Optional.empty();
        }
        Matrix<Double> logarithms = doubles().matrix(rows.size(), 2, (i, j) -> Math.log(rows.get(i)[j * column]));
        Matrix<Double> centred = Geometry.relativeTo(logarithms, Geometry.average(logarithms));
        Matrix<Double> products = centred.transposeTimes(centred);
        double slope = products.get(0, 1) / products.get(0, 0);
        double correlation = products.get(0, 1) / Math.sqrt(products.get(0, 0) * products.get(1, 1));
        boolean significant =
                rows.size() >= MANY_CELLS ? span(rows, 0) > 1.3 : span(rows, 0) > 3 && span(rows, column) > 10;
        boolean steep = Math.abs(slope) >= LEAST_SLOPE && Math.abs(correlation) >= LEAST_CORRELATION;
        return significant && steep ? Optional.of(slope) : Optional.empty();
    }

    private static double span(List<double[]> rows, int column) {
        DoubleSummaryStatistics range =
                rows.stream().mapToDouble(row -> row[column]).summaryStatistics();
        return range.getMax() / range.getMin();
    }
}
