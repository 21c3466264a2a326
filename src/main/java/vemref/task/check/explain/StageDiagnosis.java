package vemref.task.check.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.task.check.compare.Identities;
import vemref.task.check.compare.StageComparison;
import vemref.task.check.compare.StageReference;
import vemref.task.check.read.CellSubmission;
import vemref.task.check.read.Entry;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.LocalMatrix;

/**
 * The verdict on a code's intermediate matrices. A stage that differs from ours is wrong if the rest shows that the
 * conventions are ours and leave it no freedom, or if one of the {@link Identities} fails. The blame goes to the first
 * stage that is not confirmed.
 *
 * @param stage that stage, unless the verdict passes
 * @param coversFinal whether the identities have judged the stiffness and the mass, which cannot be compared with ours
 */
public record StageDiagnosis(
        Verdict verdict, Optional<LocalMatrix> stage, boolean coversFinal, List<Finding> findings) {
    /** Other degrees of freedom change D by more than this share of its size. */
    private static final double ANOTHER_CHOICE = 1e-3;
    /** The patterns that another scaling of the polynomials leaves too. */
    private static final List<String> RESCALINGS = List.of("size-power", "constant-factor", "weak-quadrature");

    public static StageDiagnosis of(StageComparison comparison) {
        List<LocalMatrix> differing = comparison.differingStages();
        if (comparison.reference().polynomials() == StageReference.Polynomials.OWN
                && comparison.isOurs(LocalMatrix.D)
                && Stream.of(LocalMatrix.B, LocalMatrix.G, LocalMatrix.H, LocalMatrix.C)
                        .noneMatch(comparison::resembles)
                && !new Identities(comparison, true).vouchForD()) {
            return inUnconfirmedBasis(comparison);
        }
        if (differing.isEmpty()) {
            return new StageDiagnosis(Verdict.MATCHES, Optional.empty(), false, agreement(comparison));
        }
        LocalMatrix first = differing.get(0);
        if (comparison.deviation(first) < Math.min(comparison.expectedRoundOff(first), Diagnosis.NEAR_ENTRIES)
                && comparison.differing(first).size() > Entry.FEW) {
            return at(Verdict.UNRECOGNISED, comparison, first, Finding.of(first.field(), "round-off"));
        }
        if (comparison.showsDofs()) {
            return withOurDofs(comparison);
        }
        return first == LocalMatrix.D ? withOtherD(comparison) : withoutD(comparison);
    }

    /** The columns of D are the degrees of freedom of some polynomials, but no other matrix is written in those. */
    private static StageDiagnosis inUnconfirmedBasis(StageComparison comparison) {
        Optional<Identities.Identity> failed = new Identities(comparison, true).firstFailure();
        List<Finding> findings = failed.isPresent()
                ? List.of(Finding.of("D", "basis.contradicted"), failure(comparison, failed.get()))
                : List.of(Finding.of("D", "basis.unconfirmed"));
        Verdict verdict = failed.isPresent() ? Verdict.WRONG : Verdict.UNRECOGNISED;
        return new StageDiagnosis(verdict, Optional.of(LocalMatrix.D), false, findings);
    }

    /** The degrees of freedom determine every entry, but for those that depend on the mean or on the enhancement. */
    private static StageDiagnosis withOurDofs(StageComparison comparison) {
        List<LocalMatrix> differing = comparison.differingStages();
        Optional<LocalMatrix> refuted =
                differing.stream().filter(name -> !isFree(comparison, name)).findFirst();
        LocalMatrix first = differing.get(0);
        if (refuted.equals(Optional.of(first))) {
            return at(Verdict.WRONG, comparison, first);
        }
        Optional<Identities.Identity> failed = new Identities(comparison, true).firstFailure();
        Optional<LocalMatrix> blamed = CellSubmission.MATRICES.stream()
                .filter(name -> refuted.equals(Optional.of(name))
                        || failed.filter(identity -> identity.stage() == name).isPresent())
                .findFirst();
        if (blamed.isEmpty()) {
            String choice = first == LocalMatrix.C ? "enhancement" : "mean to fix the projection's constant";
            return at(Verdict.UNRECOGNISED, comparison, first, Finding.of(first.field(), "other-choice.stage", choice))
                    .coveringFinal();
        }
        if (blamed.equals(refuted)) {
            return at(Verdict.WRONG, comparison, blamed.get()).coveringFinal();
        }
        Finding identity = failure(comparison, failed.orElseThrow());
        // If the last matrix of the identity is ours, the fault lies in an earlier one.
        return comparison.isOurs(blamed.get()) || blamed.get() == first
                ? at(Verdict.WRONG, comparison, first, identity)
                : new StageDiagnosis(Verdict.WRONG, blamed, true, List.of(identity));
    }

    /** Whether a stage differs from ours only as another mean or another enhancement would make it. */
    private static boolean isFree(StageComparison comparison, LocalMatrix name) {
        Predicate<LocalMatrix> inFirstRow =
                stage -> !comparison.differing(stage).isEmpty()
                        && comparison.differing(stage).stream().allMatch(at -> at.row() == 0);
        boolean otherMean = inFirstRow.test(LocalMatrix.B) || inFirstRow.test(LocalMatrix.PI_NABLA);
        int k = comparison.submission().degree();
        return switch (name) {
            case B -> inFirstRow.test(name) && fixesConstant(comparison);
            case G, PI_NABLA -> otherMean && inFirstRow.test(name);
            case C ->
                comparison.differing(name).stream()
                        .allMatch(at -> comparison.model().degree(at.row()) > k - 2);
            case PI_ZERO -> comparison.submission().has(LocalMatrix.C) ? !comparison.isOurs(LocalMatrix.C) : otherMean;
            default -> false;
        };
    }

    /** Whether the first row of B gives the constant function a mean other than 0. */
    private static boolean fixesConstant(StageComparison comparison) {
        Matrix<Double> BD = comparison.theirs(LocalMatrix.B).times(comparison.ours(LocalMatrix.D));
        return Math.abs(BD.get(0, 0))
                > comparison.tolerance(LocalMatrix.B).row(0).sum();
    }

    /** D is none of ours, and no other stage contradicts that the code has degrees of freedom of its own. */
    private static StageDiagnosis withOtherD(StageComparison comparison) {
        var fault = new StageFault(comparison, LocalMatrix.D);
        boolean basisKnown =
                fault.sparesVertices() || comparison.isOurs(LocalMatrix.G) || comparison.isOurs(LocalMatrix.H);
        var identities = new Identities(comparison, basisKnown);
        Optional<Identities.Identity> failed = identities.firstFailure();

        if (comparison.deviation(LocalMatrix.D) < ANOTHER_CHOICE) {
            return at(Verdict.WRONG, comparison, LocalMatrix.D);
        }
        if (failed.isEmpty() && identities.vouchForD()) {
            String tested =
                    identities.all().stream().map(Identities.Identity::formula).collect(Collectors.joining("; "));
            var finding = Finding.of("D", "other-dofs.confirmed", fault.dofs(), tested);
            return new StageDiagnosis(Verdict.CONSISTENT, Optional.empty(), true, List.of(finding));
        }
        if (failed.isEmpty()) {
            boolean slip = comparison.differing(LocalMatrix.D).size() <= Entry.FEW
                    && fault.pattern().isEmpty();
            Finding advice = basisKnown
                    ? Finding.of("D", "degrees-of-freedom.unconfirmed", fault.dofs())
                    : Finding.of("D", "degrees-of-freedom.unknown-basis");
            return slip
                    ? at(Verdict.WRONG, comparison, LocalMatrix.D)
                    : at(Verdict.UNRECOGNISED, comparison, LocalMatrix.D, advice);
        }
        // Linear polynomials have no Laplacian, so only other dofs on the boundary change their rows of B.
        boolean bFollows = comparison.differing(LocalMatrix.B).stream()
                .anyMatch(at -> comparison.model().degree(at.row()) == 1);
        Finding identity = failure(comparison, failed.get());
        if (!identities.vouchForD()
                && !(fault.sparesVertices() && (bFollows || failed.get().stage() == LocalMatrix.H))) {
            return at(Verdict.WRONG, comparison, LocalMatrix.D, identity);
        }
        String evidence = identities.vouchForD()
                ? "An identity bears them out."
                : "If they are not meant to be, the fault is there.";
        Finding own = Finding.of("D", "other-dofs.beside-fault", fault.dofs(), evidence);
        return new StageDiagnosis(Verdict.WRONG, Optional.of(failed.get().stage()), true, List.of(identity, own));
    }

    /** There is no D, and no stage shows the degrees of freedom. Only G and H, and everything for k = 1, do not depend on them. */
    private static StageDiagnosis withoutD(StageComparison comparison) {
        List<LocalMatrix> differing = comparison.differingStages();
        LocalMatrix first = differing.get(0);
        boolean basisKnown =
                Stream.of(LocalMatrix.B, LocalMatrix.G, LocalMatrix.H).anyMatch(comparison::resembles);
        Optional<Identities.Identity> failed = new Identities(comparison, false).firstFailure();
        List<LocalMatrix> refuted =
                differing.stream().filter(name -> !isFree(comparison, name)).toList();
        List<LocalMatrix> withDofs =
                refuted.stream().filter(name -> name.rows() != name.columns()).toList();
        boolean independent = basisKnown
                && (withDofs.size() < refuted.size() || (comparison.submission().degree() == 1 && !refuted.isEmpty()));
        // Rescaled degrees of freedom change their own columns in every stage, and a fault spreads to the others.
        boolean mayBeRescaled = comparison.isOurs(LocalMatrix.G)
                || (withDofs.size() > 1
                        && withDofs.stream().allMatch(name -> new StageFault(comparison, name).sparesVertices()));
        boolean typical = new StageFault(comparison, first)
                .pattern()
                .filter(found -> basisKnown || !RESCALINGS.contains(found.property()))
                .isPresent();
        boolean ourDofs = refuted.contains(LocalMatrix.PI_NABLA) && comparison.projectsOurDofs();
        if (failed.isPresent() || independent || ourDofs || (typical && refuted.contains(first) && !mayBeRescaled)) {
            Finding[] identity =
                    failed.map(each -> failure(comparison, each)).stream().toArray(Finding[]::new);
            return at(Verdict.WRONG, comparison, refuted.isEmpty() ? first : refuted.get(0), identity);
        }
        return at(Verdict.UNRECOGNISED, comparison, first, Finding.of(first.field(), "degrees-of-freedom.no-D"));
    }

    /** The verdict, with the entries of the stage that differ from ours and their pattern. */
    private static StageDiagnosis at(Verdict verdict, StageComparison comparison, LocalMatrix stage, Finding... more) {
        var findings = new ArrayList<>(new StageFault(comparison, stage).findings(verdict));
        findings.addAll(List.of(more));
        findings.addAll(agreement(comparison));
        return new StageDiagnosis(verdict, Optional.of(stage), false, findings);
    }

    private StageDiagnosis coveringFinal() {
        return new StageDiagnosis(verdict, stage, true, findings);
    }

    private static List<Finding> agreement(StageComparison comparison) {
        List<String> right =
                comparison.agreeingStages().stream().map(LocalMatrix::field).toList();
        String basis =
                switch (comparison.reference().polynomials()) {
                    case MONOMIALS -> "";
                    case ORTHONORMAL -> ", in the orthonormalized monomials";
                    case OWN -> ", in a basis of the polynomials that was read from D";
                };
        String order = comparison.order().monomials().length == 0
                ? ""
                : ", with the monomials in the order " + Finding.listed(StageFault.listedPolynomials(comparison));
        String subject = String.join(", ", right) + (right.size() > 1 ? " agree" : " agrees");
        return right.isEmpty() ? List.of() : List.of(Finding.of("stages", "agreement.stages", subject, basis, order));
    }

    private static Finding failure(StageComparison comparison, Identities.Identity identity) {
        String row = StageFault.polynomials(comparison)
                .get(identity.failure().orElseThrow().row());
        return Finding.of(identity.stage().field(), "identity", identity.formula(), identity.size(), row)
                .by(identity.size());
    }
}
