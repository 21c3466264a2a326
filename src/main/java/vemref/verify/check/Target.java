package vemref.verify.check;

import vemref.element.Form;

/** One of our forms in double, with two rough distances of a matrix from it. A constant factor changes neither. */
final class Target {
    private final double[][] consistency;
    private final double[][] stabilization;

    /** The degrees of freedom of one polynomial of each degree, and what the form makes of them. */
    private final double[][] probes;

    private final double[][] images;

    Target(Model<Double> model, Role role) {
        Form<Double> form = model.form(role);
        consistency = Tables.of(form.consistency());
        stabilization = Tables.of(form.stabilization());
        int[] degrees = model.degrees();
        // Irregular coefficients, so that no symmetry of the cell is one of the probe.
        double[][] mixture = Tables.of(
                degrees.length, model.method().degree() + 1, (a, degree) -> degrees[a] == degree ? Math.cos(a * a) : 0);
        double[][] columns = Tables.times(Tables.of(model.space().D()), mixture);
        probes = Tables.transpose(columns);
        images = Tables.transpose(Tables.times(consistency, columns));
    }

    /** How far it is from being exact on polynomials. The stabilization plays no part in that. */
    double onPolynomials(Given given) {
        int size = given.size();
        double[][] entries = Tables.of(size, size, given::get);
        double[] theirs = new double[probes.length * size];
        double[] ours = new double[theirs.length];
        for (int probe = 0; probe < probes.length; probe++) {
            double length = 0;
            for (int i = 0; i < size; i++) {
                length += Math.abs(given.scale(i) * probes[probe][i]);
            }
            for (int i = 0; i < size; i++) {
                theirs[probe * size + i] = dot(entries[i], probes[probe]) / (given.scale(i) * length);
                ours[probe * size + i] = images[probe][i] / (given.scale(i) * length);
            }
        }
        remove(ours, theirs);
        return Math.sqrt(dot(theirs, theirs));
    }

    /** How far its entries are from every combination of the form's two parts. */
    double entryByEntry(Given given) {
        double[] theirs = scaled(given, given::get);
        double[] first = scaled(given, (i, j) -> consistency[i][j]);
        double[] second = scaled(given, (i, j) -> stabilization[i][j]);
        remove(first, second);
        remove(first, theirs);
        remove(second, theirs);
        return Math.sqrt(dot(theirs, theirs)) / given.size();
    }

    private static double[] scaled(Given given, Tables.Entries entries) {
        int size = given.size();
        double[] flat = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                flat[i * size + j] = entries.at(i, j) / given.scale(i, j);
            }
        }
        return flat;
    }

    /** Takes the component along a direction out of a vector. */
    private static void remove(double[] direction, double[] from) {
        double square = dot(direction, direction);
        double factor = square > 0 ? dot(direction, from) / square : 0;
        for (int i = 0; i < from.length; i++) {
            from[i] -= factor * direction[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
