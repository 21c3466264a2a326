package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.task.check.compare.Fit;
import vemref.task.check.compare.Identities;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.SubmittedStage;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.LocalMatrix;

/**
 * The verdict on a code's intermediate matrices.
 *
 * @param stage the first that is wrong
 * @param ownDofs whether D shows degrees of freedom that are none of ours. The verdict then rests on {@link Identities},
 *     and covers the stiffness and the mass
 */
public record StageDiagnosis(Verdict verdict, Optional<LocalMatrix> stage, boolean ownDofs, List<Finding> findings) {
    /** Other degrees of freedom change D by more than this share of its size. */
    private static final double ANOTHER_CHOICE = 1e-3;

    /** Judges the stages by their comparison with ours, or by the identities if D is none of ours. */
    public static StageDiagnosis of(StageComparison comparison) {
        CellSubmission submission = comparison.submission();
        List<LocalMatrix> wrong = comparison.wrongStages();
        if (wrong.isEmpty()) {
            return new StageDiagnosis(Verdict.MATCHES, Optional.empty(), false, agreement(comparison));
        }
        var fault = new StageFault(comparison, submission.stage(wrong.get(0)).orElseThrow());
        Optional<StageDiagnosis> byIdentities = wrong.get(0) == LocalMatrix.D && mayBeOwnDofs(comparison)
                ? byIdentities(comparison, fault)
                : Optional.empty();
        return byIdentities.orElseGet(() -> new StageDiagnosis(
                Verdict.WRONG,
                Optional.of(wrong.get(0)),
                false,
                Stream.concat(fault.findings().stream(), agreement(comparison).stream())
                        .toList()));
    }

    private static List<Finding> agreement(StageComparison comparison) {
        List<String> right = CellSubmission.STAGES.stream()
                .filter(comparison::isRight)
                .map(LocalMatrix::field)
                .toList();
        String basis =
                switch (comparison.reference().polynomials()) {
                    case MONOMIALS -> "";
                    case ORTHONORMAL -> ", in the orthonormalized monomials";
                    case OWN -> ", in a basis of the polynomials that was read from D";
                };
        return right.isEmpty()
                ? List.of()
                : List.of(Finding.of(
                        "stages",
                        "agreement",
                        String.join(", ", right) + (right.size() > 1 ? " agree" : " agrees") + " with ours" + basis
                                + "."));
    }

    /** Other degrees of freedom would show clearly in D, and in every other matrix that has them. */
    private static boolean mayBeOwnDofs(StageComparison comparison) {
        SubmittedStage D = comparison.submission().stage(LocalMatrix.D).orElseThrow();
        return comparison.submission().stages().stream()
                        .noneMatch(given -> given.hasDofs() && comparison.isRight(given.name()))
                && comparison.wrongEntries(D).stream()
                        .anyMatch(entry -> comparison.deviation(D, entry) > ANOTHER_CHOICE);
    }

    /** Nothing, if it is D that the identities point at. */
    private static Optional<StageDiagnosis> byIdentities(StageComparison comparison, StageFault fault) {
        var identities = new Identities(comparison);
        Optional<Identities.Identity> failed = identities.all().stream()
                .filter(identity -> identity.failure().isPresent())
                .findFirst();
        String own = "Its degrees of freedom are none of ours, in " + fault.dofs() + ". ";
        if (failed.isEmpty() && !identities.vouchForD()) {
            return untested(comparison, fault, own);
        }
        if (failed.isEmpty()) {
            String tested =
                    identities.all().stream().map(Identities.Identity::formula).collect(Collectors.joining("; "));
            return Optional.of(new StageDiagnosis(
                    Verdict.CONSISTENT,
                    Optional.empty(),
                    true,
                    List.of(Finding.of(
                            "D",
                            "other-dofs",
                            own + "The identities that any choice must satisfy hold: " + tested + "."))));
        }
        // The linear polynomials have no Laplacian, so their rows of B differ from ours if the boundary's are
        // another's.
        boolean bFollows = fault.sparesVertices()
                && comparison.submission().stage(LocalMatrix.B).stream()
                        .flatMap(B -> comparison.wrongEntries(B).stream())
                        .anyMatch(entry -> entry.row() > 0
                                && entry.row() <= comparison.submission().cell().dimension());
        boolean withoutD = fault.sparesVertices() && failed.get().stage() == LocalMatrix.H;
        return identities.vouchForD() || bFollows || withoutD
                ? Optional.of(new StageDiagnosis(
                        Verdict.WRONG,
                        Optional.of(failed.get().stage()),
                        true,
                        List.of(
                                failure(comparison, failed.get()),
                                Finding.of(
                                        "D",
                                        "other-dofs",
                                        own
                                                + (identities.vouchForD()
                                                        ? "An identity bears them out."
                                                        : "If they are not meant to be, the fault is there.")))))
                : Optional.empty();
    }

    /** For a D that no identity tests. Nothing, if it looks like a slip and not like a choice. */
    private static Optional<StageDiagnosis> untested(StageComparison comparison, StageFault fault, String own) {
        SubmittedStage D = comparison.submission().stage(LocalMatrix.D).orElseThrow();
        if (!fault.sparesVertices()
                || fault.hasFactor()
                || comparison.wrongEntries(D).size() <= Fit.FEW_ENTRIES) {
            return Optional.empty();
        }
        var findings = new ArrayList<>(fault.findings());
        findings.add(
                0,
                Finding.of(
                        "D", "degrees-of-freedom", own + "Give B or 'stiffness' too, to tell a choice from a fault."));
        return Optional.of(new StageDiagnosis(Verdict.UNRECOGNISED, Optional.empty(), true, findings));
    }

    private static Finding failure(StageComparison comparison, Identities.Identity identity) {
        Identities.Failure failure = identity.failure().orElseThrow();
        List<String> monomials = StageFault.polynomials(comparison);
        String column = failure.dofColumn() ? String.valueOf(failure.column() + 1) : monomials.get(failure.column());
        return Finding.of(
                        identity.stage().field(),
                        "identity",
                        "The identity " + identity.formula() + " fails, by "
                                + Finding.brief(failure.size()) + " of the largest entry, most of all in row "
                                + monomials.get(failure.row())
                                + " and column " + column + ".")
                .by(failure.size());
    }
}
