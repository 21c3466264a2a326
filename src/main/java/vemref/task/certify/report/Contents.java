package vemref.task.certify.report;

import java.util.List;
import java.util.function.Function;
import vemref.base.ComputationException;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Verdict;
import vemref.task.certify.experiment.Adaptivity;
import vemref.task.certify.experiment.Benchmarks;
import vemref.task.certify.experiment.ConditioningStudies;
import vemref.task.certify.experiment.CriticalTau;
import vemref.task.certify.experiment.FiftyEigenvalues;
import vemref.task.certify.experiment.HighDegrees;
import vemref.task.certify.experiment.Implementations;
import vemref.task.certify.experiment.NoSpuriousModes;
import vemref.task.certify.experiment.PaperTables;
import vemref.task.certify.experiment.Plateau;
import vemref.task.certify.experiment.ProvedBounds;
import vemref.task.certify.experiment.Sources;
import vemref.task.certify.experiment.SpaceCosts;
import vemref.task.certify.order.StudyList;

/**
 * The chapters of the report, in their order. A chapter's label also names its template in the resource folder
 * {@code chapters}, and its {@linkplain StudyList studies of orders}.
 */
enum Contents {
    TEST1("test1", "C1"),
    TEST2("test2", "C7", PaperTables::run),
    TAU("tau", "C6", CriticalTau::run),
    TEST3("test3", "C1"),
    TEST4("test4", "C1"),
    SOLIDS("3d", "C1"),
    EIGENSPACES("eigenspaces", "C2"),
    SOURCE("source", "C3", Sources::run),
    SPURIOUS("spurious", "C5", NoSpuriousModes::run),
    EQUATION("equation", "C11"),
    OTHER_SPACES("spaces", "C12"),
    SIDE_BY_SIDE("comparison", "C12", SpaceCosts::run),
    STABILIZATIONS("stabilizations", "C13"),
    STABILIZATION_FREE("stabilization-free", "C15", FiftyEigenvalues::run),
    HIGH_DEGREES("p-version", "C14", HighDegrees::run),
    IMPLEMENTATIONS("backends", "E7", Implementations::run),
    CONDITIONING("conditioning", "N3", ConditioningStudies::run),
    PLATEAU("plateau", "C7", Plateau::run),
    GRADED("graded", "C8", Benchmarks::run),
    ADAPT("adapt", "C10", Adaptivity::run),
    PROOFS("proofs", "T2", ProvedBounds::run);

    final String label;

    /** The statement that it mainly checks. */
    private final String statement;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final Function<CertificationRun, Experiment> experiment;

    /** A chapter that has only studies of orders. */
    Contents(String label, String statement) {
        this(label, statement, run -> List::of);
    }

    Contents(String label, String statement, Function<CertificationRun, Experiment> experiment) {
        this.label = label;
        this.statement = statement;
        this.experiment = experiment;
    }

    Chapter run(CertificationRun run) {
        try {
            var orders = run.map("orders", StudyList.of(label, run.isThorough()), study -> study.run(run));
            return Chapter.of(label, run, orders, experiment.apply(run));
        } catch (ComputationException e) {
            return without(Verdict.FAILED, "It could not be computed: " + e.getMessage());
        }
    }

    /** The chapter without results, and with one claim that says why. */
    Chapter without(Verdict verdict, String reason) {
        var claim = new Claim(statement, Prose.of(label).title(), verdict, reason);
        return Chapter.withoutResults(label, () -> List.of(claim));
    }
}
