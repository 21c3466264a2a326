package vemref.task.check.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;
import vemref.task.check.verdict.Stage;

/** The other code's intermediate matrices, held against ours under one space, one polynomial basis and one order. */
public final class Reading {
    /** An entry that is so many times its tolerance does not agree with ours by chance. */
    private static final double CLEAR = 100;

    public final CellSubmission submission;
    public final OurStages stages;
    public final DofOrder order;

    /** The comparison of each stage that is given. */
    public final Map<Stage, Comparison> comparisons = new EnumMap<>(Stage.class);

    /** The stages that differ from ours, in the order in which they are computed. */
    public final List<Stage> differing = new ArrayList<>();

    private final Map<Stage, Double> roundOffs;

    /** The first rows of B and G say that two means are equal, so they may both carry any factor. */
    private final double meanFactor;

    /** The round-offs are those that a plain code may have in each stage. */
    Reading(OurStages stages, DofOrder order, Map<Stage, Double> roundOffs) {
        this.submission = stages.model().submission;
        this.stages = stages;
        this.order = order;
        this.roundOffs = roundOffs;
        this.meanFactor = meanFactor();
        for (SubmittedMatrix listed : submission.stages()) {
            Stage name = listed.name();
            SubmittedMatrix given = listed.in(order);
            Matrix<Double> scales = stages.scales()
                    .apply(name)
                    .plus(ours(name).minus(stages.get(name)).abs());
            Matrix<Double> residual = given.values().minus(ours(name));
            double expected = roundOffs.getOrDefault(name, 0.0);
            comparisons.put(name, Comparison.of(given, residual, scales, expected, roundOff(name)));
            differing.addAll(isOurs(name) ? List.of() : List.of(name));
        }
    }

    /** The comparison of a stage that is given. */
    public Comparison get(Stage name) {
        return Objects.requireNonNull(comparisons.get(name));
    }

    /** The entries of a stage that differ from ours; none if it is not given. */
    public List<Entry> misses(Stage name) {
        return comparisons.containsKey(name) ? get(name).differing() : List.of();
    }

    /** Whether the stage is given, and agrees with ours. */
    public boolean isOurs(Stage name) {
        return comparisons.containsKey(name) && get(name).agrees();
    }

    /** Whether a stage with degrees of freedom agrees with ours, or without D, piNabla gives the polynomials back from ours. */
    public boolean showsDofs() {
        boolean agrees = comparisons.keySet().stream().anyMatch(name -> name.hasDofs() && isOurs(name));
        if (agrees || submission.has(Stage.D) || !submission.has(Stage.PI_NABLA)) {
            return agrees;
        }
        Matrix<Double> D = ours(Stage.D);
        double allowed = get(Stage.PI_NABLA).tolerance().times(D.abs()).maxAbs();
        return get(Stage.PI_NABLA).residual().times(D).maxAbs() <= Math.min(allowed, PrintedPrecision.MOST_ROUND_OFF);
    }

    /** Whether a stage agrees with ours in some entries that depend on the polynomial basis, and so bears that out. */
    public boolean resembles(Stage name) {
        Matrix<Double> ours = ours(name);
        var others = new HashSet<>(misses(name));
        Stream<Entry> agreeing = Entry.of(ours).filter(at -> at.row() > 0 && at.column() > 0 && !others.contains(at));
        return comparisons.containsKey(name)
                && agreeing.anyMatch(
                        at -> Math.abs(at.in(ours)) > CLEAR * at.in(get(name).tolerance()));
    }

    /** The sum over the stages of the share of the entries that differ. An unusual order can hide some, and counts more. */
    public double missedShare() {
        ToDoubleFunction<Stage> size =
                name -> stages.get(name).rows() * stages.get(name).columns();
        ToDoubleFunction<Stage> share = name -> misses(name).size() / size.applyAsDouble(name);
        return differing.stream().mapToDouble(share).sum() * (order.wasRead() ? 4 : order.rank() > 0 ? 2 : 1);
    }

    public Matrix<Double> ours(Stage name) {
        Matrix<Double> ours = stages.get(name);
        boolean scaled = meanFactor != 1 && (name == Stage.B || name == Stage.G);
        return scaled ? Matrix.stack(List.of(ours.row(0).scale(meanFactor), ours.rows(1, ours.rows()))) : ours;
    }

    /** The relative round-off that is granted to a stage. The final matrices have that of their projectors. */
    public double roundOff(Stage name) {
        Stage stage = name == Stage.STIFFNESS ? Stage.PI_NABLA : name == Stage.MASS ? Stage.PI_ZERO : name;
        double noise = stages.noise() + (meanFactor == 1 ? 0 : relativeUnit());
        return Math.min(roundOffs.getOrDefault(stage, 0.0), PrintedPrecision.MOST_ROUND_OFF) + noise;
    }

    /** The factor on the constant function in the first row of B, or else of G. It is 1 unless both have it. */
    private double meanFactor() {
        Matrix<Double> constant = stages.get(Stage.D).column(0);
        Function<Stage, Optional<Matrix<Double>>> row =
                name -> submission.get(name).map(X -> X.in(order).values().row(0));
        double ours = stages.get(Stage.G).get(0, 0);
        Optional<Double> ofG = row.apply(Stage.G).map(G -> G.get(0, 0) / ours);
        double factor =
                row.apply(Stage.B).map(B -> B.times(constant).sum() / ours).orElse(ofG.orElse(1.0));
        double noise = constant.rows() * relativeUnit() + 1e-9;
        boolean shared = Math.abs(ofG.orElse(factor) / factor - 1) <= noise;
        return shared && factor > 0 && Math.abs(factor - 1) > noise ? factor : 1;
    }

    private double relativeUnit() {
        return submission.all().get(0).printed().relativeUnit();
    }
}
