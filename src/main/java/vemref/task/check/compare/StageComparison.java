package vemref.task.check.compare;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.SubmittedStage;
import vemref.task.oracle.LocalMatrix;

/** The other code's intermediate matrices, held against ours under one space, one polynomial basis and one order. */
public final class StageComparison {
    private final CellSubmission submission;
    private final StageReference reference;
    private final DofOrder order;
    private final Map<LocalMatrix, Double> roundOffs;

    /** The first rows of B and G say that two means are equal, so they may both carry any factor. */
    private final double meanFactor;

    /** The share of each given stage's entries that are wrong. */
    private final Map<LocalMatrix, Double> misses = new EnumMap<>(LocalMatrix.class);

    /** The round-offs are those that a right code may have in each stage, against {@link StageReference#scale}. */
    StageComparison(
            CellSubmission submission, StageReference reference, DofOrder order, Map<LocalMatrix, Double> roundOffs) {
        this.submission = submission;
        this.reference = reference;
        this.order = order;
        this.roundOffs = roundOffs;
        this.meanFactor = meanFactor();
        for (SubmittedStage given : submission.stages()) {
            misses.put(given.name(), (double) wrongEntries(given).size() / (given.rows() * given.columns()));
        }
    }

    public CellSubmission submission() {
        return submission;
    }

    public StageReference reference() {
        return reference;
    }

    public DofOrder order() {
        return order;
    }

    /** The stages that differ from ours, in the order in which they are computed. */
    public List<LocalMatrix> wrongStages() {
        return misses.keySet().stream().filter(name -> !isRight(name)).toList();
    }

    /** Whether the stage is given, and is ours. */
    public boolean isRight(LocalMatrix name) {
        return misses.getOrDefault(name, 1.0) == 0;
    }

    /** The sum over the stages of the share of wrong entries. */
    double misses() {
        return misses.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Their entry, in our order and on the cell of unit size. */
    public double theirs(SubmittedStage given, int i, int j) {
        return given.get(order, i, j);
    }

    public double ours(LocalMatrix name, int i, int j) {
        boolean mean = i == 0 && (name == LocalMatrix.B || name == LocalMatrix.G);
        return reference.get(name)[i][j] * (mean ? meanFactor : 1);
    }

    /** How far a right entry may be from ours: one printed unit, and round-off. */
    public double tolerance(SubmittedStage given, int i, int j) {
        return tolerance(given, i, j, roundOff(given.name()));
    }

    private double tolerance(SubmittedStage given, int i, int j, double roundOff) {
        return Tolerance.CUT_OFF * given.unit(order, i, j)
                + roundOff * Math.max(reference.scale(given.name(), i, j), Math.abs(ours(given.name(), i, j)));
    }

    /** The difference from ours, against the size of the stage. */
    public double deviation(SubmittedStage given, Fit.Entry entry) {
        int i = entry.row();
        int j = entry.column();
        return Math.abs(theirs(given, i, j) - ours(given.name(), i, j)) / reference.scale(given.name(), i, j);
    }

    /** The largest difference, relative to the largest entry. */
    public double largestDeviation(SubmittedStage given) {
        return relative(given, (i, j) -> theirs(given, i, j) - ours(given.name(), i, j));
    }

    public double largestTolerance(SubmittedStage given) {
        return relative(given, (i, j) -> tolerance(given, i, j));
    }

    private double relative(SubmittedStage given, DoubleArrays.Entries entries) {
        return DoubleArrays.maxAbs(DoubleArrays.of(given.rows(), given.columns(), entries))
                / DoubleArrays.maxAbs(reference.get(given.name()));
    }

    /** The relative round-off that is granted to a stage. */
    public double roundOff(LocalMatrix name) {
        double ofFactor =
                meanFactor == 1 ? 0 : submission.stages().get(0).printed().relativeUnit();
        return roundOffs.getOrDefault(name, 0.0) + reference.noise() + ofFactor;
    }

    public List<Fit.Entry> wrongEntries(SubmittedStage given) {
        var wrong = new ArrayList<Fit.Entry>();

        double roundOff = roundOff(given.name());
        for (int i = 0; i < given.rows(); i++) {
            for (int j = 0; j < given.columns(); j++) {
                if (!(Math.abs(theirs(given, i, j) - ours(given.name(), i, j)) <= tolerance(given, i, j, roundOff))) {
                    wrong.add(new Fit.Entry(i, j));
                }
            }
        }
        return wrong;
    }

    /** The factor on the constant function in the first row of B, or else of G. It is 1 unless both have it. */
    private double meanFactor() {
        double[][] D = reference.get(LocalMatrix.D);
        double ours = reference.get(LocalMatrix.G)[0][0];
        Optional<Double> ofB = submission
                .stage(LocalMatrix.B)
                .map(B -> IntStream.range(0, D.length)
                                .mapToDouble(j -> B.get(order, 0, j) * D[j][0])
                                .sum()
                        / ours);
        Optional<Double> ofG = submission.stage(LocalMatrix.G).map(G -> G.get(order, 0, 0) / ours);
        double factor = ofB.or(() -> ofG).orElse(1.0);
        double noise = D.length * submission.stages().get(0).printed().relativeUnit() + 1e-9;
        boolean shared = Math.abs(ofG.orElse(factor) / factor - 1) <= noise;
        return shared && factor > 0 && Math.abs(factor - 1) > noise ? factor : 1;
    }
}
