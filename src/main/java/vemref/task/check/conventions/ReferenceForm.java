package vemref.task.check.conventions;

import java.util.Arrays;
import vemref.element.Form;
import vemref.option.Choices;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.SubmittedMatrix;

/** One of our forms in double, with a rough distance of a matrix from it that a constant factor does not change. */
final class ReferenceForm {
    /** Distances below this are our own round-off, and all count the same. */
    static final double FLOOR = 1e-11;

    private final double[][] consistency;
    private final double[][] stabilization;

    /** The degrees of freedom of one polynomial of each degree, and what the form makes of them. */
    private final double[][] probes;

    private final double[][] images;

    private final int outer;

    <T> ReferenceForm(Model<T> model, MatrixKind kind, Choices variant) {
        Form<T> form = model.form(kind, variant);
        outer = model.onBoundary();
        consistency = DoubleArrays.of(form.consistency());
        stabilization = DoubleArrays.of(form.stabilization());
        int[] degrees = model.degrees();
        // Irregular coefficients, so that no symmetry of the cell is one of the probe.
        double[][] mixture = DoubleArrays.of(
                degrees.length, model.method().degree() + 1, (a, degree) -> degrees[a] == degree ? Math.cos(a * a) : 0);
        double[][] columns = DoubleArrays.times(DoubleArrays.of(model.space().D()), mixture);
        probes = DoubleArrays.transpose(columns);
        images = DoubleArrays.transpose(DoubleArrays.times(consistency, columns));
    }

    /**
     * A geometric mean of distances, so that each kind of agreement counts on its own: another stabilization is still
     * exact on polynomials, and too weak a quadrature on the linear ones; other cell moments leave the boundary's block,
     * and an error that swamps the small entries leaves the large ones.
     */
    double distance(SubmittedMatrix given) {
        double[][] entries = DoubleArrays.of(given.size(), given.size(), given::get);
        double linear = FLOOR + onPolynomials(given, entries, 1);
        double all = FLOOR + onPolynomials(given, entries, probes.length - 1);
        double[] scales = new double[given.size()];
        Arrays.setAll(scales, given::scale);
        double scaled = FLOOR + entryByEntry(entries, scales);
        double boundary = FLOOR + entryByEntry(entries, Arrays.copyOf(scales, outer));
        Arrays.fill(scales, Math.sqrt(given.largest()));
        double large = FLOOR + entryByEntry(entries, scales);
        return Math.sqrt(Math.sqrt(linear * all) * Math.cbrt(scaled * boundary * large));
    }

    /** How far it is from being exact on polynomials up to a degree. The stabilization plays no part in that. */
    private double onPolynomials(SubmittedMatrix given, double[][] entries, int degree) {
        int size = given.size();
        double[] theirs = new double[(degree + 1) * size];
        double[] ours = new double[theirs.length];
        for (int probe = 0; probe <= degree; probe++) {
            double length = 0;
            for (int i = 0; i < size; i++) {
                length += Math.abs(given.scale(i) * probes[probe][i]);
            }
            for (int i = 0; i < size; i++) {
                theirs[probe * size + i] = DoubleArrays.dot(entries[i], probes[probe]) / (given.scale(i) * length);
                ours[probe * size + i] = images[probe][i] / (given.scale(i) * length);
            }
        }
        remove(ours, theirs);
        return Math.sqrt(DoubleArrays.dot(theirs, theirs));
    }

    /** How far the leading block, with a row for each scale, is from every combination of the form's two parts. */
    private double entryByEntry(double[][] entries, double[] scales) {
        double[] theirs = scaled(scales, entries);
        double[] first = scaled(scales, consistency);
        double[] second = scaled(scales, stabilization);
        remove(first, second);
        remove(first, theirs);
        remove(second, theirs);
        return Math.sqrt(DoubleArrays.dot(theirs, theirs)) / scales.length;
    }

    private static double[] scaled(double[] scales, double[][] entries) {
        int size = scales.length;
        double[] flat = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                flat[i * size + j] = entries[i][j] / (scales[i] * scales[j]);
            }
        }
        return flat;
    }

    /** Takes the component along a direction out of a vector. */
    private static void remove(double[] direction, double[] from) {
        double square = DoubleArrays.dot(direction, direction);
        double factor = square > 0 ? DoubleArrays.dot(direction, from) / square : 0;
        for (int i = 0; i < from.length; i++) {
            from[i] -= factor * direction[i];
        }
    }
}
