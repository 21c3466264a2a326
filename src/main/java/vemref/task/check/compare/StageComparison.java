package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import vemref.number.Matrix;
import vemref.task.check.conventions.Model;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.oracle.LocalMatrix;

/** The other code's intermediate matrices, held against ours under one space, one polynomial basis and one order. */
public final class StageComparison {
    /** An entry that is so many times its tolerance does not agree with ours by chance. */
    private static final double CLEAR = 100;

    private final CellSubmission submission;
    private final StageReference reference;
    private final DofOrder order;
    private final Map<LocalMatrix, Double> roundOffs;
    /** The first rows of B and G say that two means are equal, so they may both carry any factor. */
    private final double meanFactor;
    /** For each given stage, in the order of computation, the entries that differ.  */
    private final Map<LocalMatrix, List<Entry>> differing = new LinkedHashMap<>();

    /** The round-offs are those that a right code may have in each stage, against {@link StageReference#scales}. */
    StageComparison(
            CellSubmission submission, StageReference reference, DofOrder order, Map<LocalMatrix, Double> roundOffs) {
        this.submission = submission;
        this.reference = reference;
        this.order = order;
        this.roundOffs = roundOffs;
        this.meanFactor = meanFactor();
        for (SubmittedMatrix given : submission.stages()) {
            LocalMatrix name = given.name();
            differing.put(name, Entry.outside(theirs(name).minus(ours(name)), tolerance(name)));
        }
    }

    public CellSubmission submission() {
        return submission;
    }

    public StageReference reference() {
        return reference;
    }

    public Model<?> model() {
        return reference.model();
    }

    public DofOrder order() {
        return order;
    }

    /** The stages that differ from ours, in the order in which they are computed. */
    public List<LocalMatrix> differingStages() {
        return differing.keySet().stream().filter(name -> !isOurs(name)).toList();
    }

    /** The other stages that are given. */
    public List<LocalMatrix> agreeingStages() {
        return differing.keySet().stream().filter(this::isOurs).toList();
    }

    /** The entries of a stage that differ from ours; none if it is not given. */
    public List<Entry> differing(LocalMatrix name) {
        return differing.getOrDefault(name, List.of());
    }

    /** Whether the stage is given, and agrees with ours. */
    public boolean isOurs(LocalMatrix name) {
        return differing.containsKey(name) && differing(name).isEmpty();
    }

    /** Whether a stage with degrees of freedom agrees with ours, which shows them and their order. */
    public boolean showsDofs() {
        return submission.stages().stream().anyMatch(given -> given.hasDofs() && isOurs(given.name()));
    }

    /** Whether their piNabla gives the polynomials back from our degrees of freedom, which shows that these are theirs too. */
    public boolean projectsOurDofs() {
        if (!submission.has(LocalMatrix.PI_NABLA)) {
            return false;
        }
        Matrix<Double> D = ours(LocalMatrix.D);
        Matrix<Double> defect =
                theirs(LocalMatrix.PI_NABLA).times(D).minus(doubles().identity(D.columns()));
        double allowed = tolerance(LocalMatrix.PI_NABLA).times(D.abs()).maxAbs();
        return defect.maxAbs() <= Math.min(allowed, PrintedPrecision.MOST_ROUND_OFF);
    }

    /** Whether a stage agrees with ours in some entries that depend on the polynomial basis, and so bears that out. */
    public boolean resembles(LocalMatrix name) {
        if (!differing.containsKey(name)) {
            return false;
        }
        Matrix<Double> ours = ours(name);
        Matrix<Double> tolerance = tolerance(name);
        var others = new HashSet<>(differing(name));
        return Entry.of(ours)
                .filter(at -> at.row() > 0 && at.column() > 0 && !others.contains(at))
                .anyMatch(at -> Math.abs(at.in(ours)) > CLEAR * at.in(tolerance));
    }

    /** The sum over the stages of the share of the entries that differ. */
    double misses() {
        ToDoubleFunction<LocalMatrix> size =
                name -> reference.get(name).rows() * reference.get(name).columns();
        return differing.keySet().stream()
                .mapToDouble(name -> differing(name).size() / size.applyAsDouble(name))
                .sum();
    }

    /** Their matrix, in our order and on the cell of unit size. */
    public Matrix<Double> theirs(LocalMatrix name) {
        return submission.get(name).orElseThrow().in(order).values();
    }

    public Matrix<Double> ours(LocalMatrix name) {
        Matrix<Double> ours = reference.get(name);
        boolean scaled = meanFactor != 1 && (name == LocalMatrix.B || name == LocalMatrix.G);
        return scaled ? Matrix.stack(List.of(ours.row(0).scale(meanFactor), ours.rows(1, ours.rows()))) : ours;
    }

    /** How far a right entry may be from ours: one printed unit, and round-off. */
    public Matrix<Double> tolerance(LocalMatrix name) {
        Matrix<Double> units = submission.get(name).orElseThrow().in(order).units();
        Matrix<Double> sizes = reference
                .scales(name)
                .plus(ours(name).minus(reference.get(name)).abs());
        return units.scale(Tolerance.CUT_OFF).plus(sizes.scale(roundOff(name)));
    }

    /** The largest difference from ours, against the size of the stage. */
    public double deviation(LocalMatrix name) {
        return reference.distance(name, theirs(name).minus(ours(name)).plus(reference.get(name)));
    }

    /** The relative round-off that a plain code may have in a stage, which may be more than is granted. */
    public double expectedRoundOff(LocalMatrix name) {
        return roundOffs.getOrDefault(name, 0.0);
    }

    /** The relative round-off that is granted to a stage. */
    double roundOff(LocalMatrix name) {
        double ofFactor =
                meanFactor == 1 ? 0 : submission.stages().get(0).printed().relativeUnit();
        return Math.min(expectedRoundOff(name), PrintedPrecision.MOST_ROUND_OFF) + reference.noise() + ofFactor;
    }

    /** The factor on the constant function in the first row of B, or else of G. It is 1 unless both have it. */
    private double meanFactor() {
        Matrix<Double> constant = reference.get(LocalMatrix.D).column(0);
        double ours = reference.get(LocalMatrix.G).get(0, 0);
        Optional<Double> ofG =
                submission.get(LocalMatrix.G).map(G -> G.in(order).values().get(0, 0) / ours);
        double factor = submission.has(LocalMatrix.B)
                ? theirs(LocalMatrix.B).row(0).times(constant).sum() / ours
                : ofG.orElse(1.0);
        PrintedPrecision printed = submission.stages().get(0).printed();
        double noise = constant.rows() * printed.relativeUnit() + 1e-9;
        return Math.abs(ofG.orElse(factor) / factor - 1) <= noise && factor > 0 && Math.abs(factor - 1) > noise
                ? factor
                : 1;
    }
}
