package vemref.task.check.local;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.search.Comparison;
import vemref.task.check.search.OurStages;
import vemref.task.check.search.Reading;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Stage;
import vemref.task.check.verdict.Verdict;

/**
 * The verdict on a code's intermediate matrices. They are wrong if one of the {@link Identities} fails, or if a stage
 * differs from ours where the conventions that the code has shown leave it no freedom. The blame goes to that stage,
 * unless it is built on one that is not confirmed.
 */
final class StageDiagnosis {
    /** Other degrees of freedom change D by more than this share of its size. */
    private static final double ANOTHER_CHOICE = 1e-3;

    /** The patterns that another scaling of the polynomials leaves too. */
    private static final List<String> RESCALINGS = List.of("size-power", "constant-factor", "weak-quadrature");

    static final Comparator<Reading> NEAREST = Comparator.<Reading>comparingInt(each -> each.differing.size())
            .thenComparing(each -> !each.showsDofs())
            .thenComparingDouble(Reading::missedShare);

    final Reading reading;
    final List<Finding> findings = new ArrayList<>();
    final Verdict verdict;

    /** The first stage that is not confirmed. */
    Optional<Stage> doubtful = Optional.empty();

    /** Whether the identities have judged the stiffness and the mass, which cannot be compared with ours. */
    boolean coversFinal;

    private final Identities.Known known;

    /**
     * Two stages that disagree on a convention can each be blamed. The reading that needs the fewest faults is believed,
     * and then the one with the more common conventions, which was found first.
     */
    StageDiagnosis(List<Reading> found) {
        // An H that is ours shows the order of the monomials.
        boolean shown = found.stream().anyMatch(each -> each.isOurs(Stage.H));
        var readings = new ArrayList<>(found);
        readings.removeIf(each -> shown && each.order.monomials().length > 0 && !each.isOurs(Stage.H));
        Comparator<Reading> fewest = Comparator.comparingLong(StageDiagnosis::faults);
        Function<Reading, Object> blame =
                each -> List.of(each.differing.stream().findFirst(), each.stages.polynomials());
        // Counting the faults is costly, and is done only for the nearest reading of each kind.
        Function<Reading, Object> kind =
                each -> List.of(blame.apply(each), each.order.rank(), each.order.monomials().length);
        Collection<Reading> byBlame = best(best(readings, kind, NEAREST), blame, fewest.thenComparing(NEAREST));
        Comparator<Reading> likeliest =
                fewest.thenComparing(each -> each.stages.polynomials()).thenComparingInt(each -> each.order.rank());
        this.reading = Collections.min(byBlame, likeliest.thenComparingInt(readings::indexOf));
        // A D that is ours in any order has our degrees of freedom.
        Stream<Reading> usual =
                readings.stream().filter(each -> each.stages.polynomials() != OurStages.Polynomials.OWN);
        this.known = usual.anyMatch(each -> each.isOurs(Stage.D)) ? Identities.Known.DOFS : known();
        this.verdict = judge();
        List<Stage> right =
                reading.comparisons.keySet().stream().filter(reading::isOurs).toList();
        if (!right.isEmpty() && doubtful.filter(right::contains).isEmpty()) {
            findings.add(StageFault.agreement(reading, right));
        }
    }

    private static Collection<Reading> best(
            Collection<Reading> all, Function<Reading, Object> key, Comparator<Reading> by) {
        var best = new LinkedHashMap<Object, Reading>();
        all.forEach(each -> best.merge(key.apply(each), each, BinaryOperator.minBy(by)));
        return best.values();
    }

    /** The stages that are neither ours nor computed rightly from their inputs. Beside D, the stiffness counts too. */
    private static long faults(Reading reading) {
        var identities = new Identities(reading, Identities.Known.DOFS);
        Stream<Stage> last = Stream.of(Stage.STIFFNESS).filter(any -> reading.submission.has(Stage.D));
        Stream<Stage> stages = Stream.concat(reading.differing.stream(), last);
        Predicate<Stage> follows =
                name -> reading.differing.indexOf(name) != 0 && identities.holds(Identities.Role.FORMULA, name);
        return stages.filter(follows.negate()).count();
    }

    private Identities.Known known() {
        boolean hasD = reading.submission.has(Stage.D);
        boolean polynomials = hasD
                ? reading.isOurs(Stage.G)
                        || reading.isOurs(Stage.H)
                        || new StageFault(reading, Stage.D).sparesVertices()
                : Stream.of(Stage.B, Stage.G, Stage.H).anyMatch(reading::resembles);
        // For k = 1 there are no other degrees of freedom, unless D shows some.
        boolean dofs = reading.showsDofs() || (polynomials && !hasD && reading.submission.degree() == 1);
        return dofs ? Identities.Known.DOFS : polynomials ? Identities.Known.POLYNOMIALS : Identities.Known.NOTHING;
    }

    private Verdict judge() {
        var identities = new Identities(reading, known);
        Optional<Identities.Identity> failed = identities.firstFailure();
        // The columns of a wrong D can be the degrees of freedom of some other polynomials.
        if (reading.stages.polynomials() == OurStages.Polynomials.OWN
                && reading.isOurs(Stage.D)
                && Stream.of(Stage.B, Stage.G, Stage.H, Stage.C).noneMatch(reading::resembles)
                && !identities.confirmD()) {
            doubtful = Optional.of(Stage.D);
            findings.add(Finding.of("D", failed.isPresent() ? "basis.contradicted" : "basis.unconfirmed"));
            failed.ifPresent(this::report);
            return failed.isPresent() ? Verdict.WRONG : Verdict.UNRECOGNISED;
        }
        if (reading.differing.isEmpty()) {
            return Verdict.MATCHES;
        }
        Stage first = reading.differing.get(0);
        Comparison comparison = reading.get(first);
        if (comparison.distance() < Math.min(comparison.expected(), Diagnosis.NEAR_ENTRIES)
                && comparison.differing().size() > Entry.FEW) {
            return at(first, Verdict.UNRECOGNISED, "round-off");
        }
        Stream<Stage> refuted = reading.differing.stream().filter(name -> isRefuted(name, identities));
        Stream<Stage> failing = Stream.concat(refuted, failed.stream().map(Identities.Identity::stage));
        return failing.sorted()
                .findFirst()
                .map(stage -> blame(stage, identities))
                .orElseGet(() -> excuse(identities));
    }

    /** Whether a stage that differs from ours can have no other conventions. */
    private boolean isRefuted(Stage name, Identities identities) {
        if (known == Identities.Known.DOFS || (known == Identities.Known.POLYNOMIALS && !name.hasDofs())) {
            return !isFree(name);
        }
        if (name != reading.differing.get(0)) {
            return false;
        }
        Optional<Finding> pattern = new StageFault(reading, name).pattern();
        if (name == Stage.D) {
            boolean slip = reading.misses(name).size() <= Entry.FEW && pattern.isEmpty() && !identities.confirmD();
            return reading.get(name).distance() < ANOTHER_CHOICE || (slip && known != Identities.Known.NOTHING);
        }
        // Rescaled degrees of freedom change their own columns in every stage, and a fault spreads to the others.
        List<Stage> withDofs = reading.differing.stream()
                .filter(each -> each.hasDofs() && !isFree(each))
                .toList();
        boolean mayBeRescaled = reading.isOurs(Stage.G)
                || (withDofs.size() > 1
                        && withDofs.stream().allMatch(X -> new StageFault(reading, X).sparesVertices()));
        Predicate<Finding> typical = slip -> known != Identities.Known.NOTHING || !RESCALINGS.contains(slip.property());
        return pattern.filter(typical).isPresent() && !isFree(name) && !mayBeRescaled;
    }

    /** Whether a stage differs from ours only as another mean or another enhancement would make it. */
    private boolean isFree(Stage name) {
        Predicate<Stage> otherMean = stage -> reading.differing.contains(stage)
                && reading.misses(stage).stream().allMatch(at -> at.row() == 0)
                && Stream.of(Stage.B, Stage.G).noneMatch(reading::isOurs);
        int[] degrees = reading.stages.model().degrees;
        return switch (name) {
            case B, G -> otherMean.test(name) && fixesConstant(name);
            case PI_NABLA -> otherMean.test(name);
            case C -> reading.misses(name).stream().allMatch(at -> degrees[at.row()] > reading.submission.degree() - 2);
            case PI_ZERO ->
                reading.submission.has(Stage.C)
                        ? !reading.isOurs(Stage.C)
                        : Stream.of(Stage.B, Stage.G, Stage.PI_NABLA).anyMatch(otherMean);
            default -> false;
        };
    }

    /** Whether the first row of B or G gives the constant function a mean other than 0. */
    private boolean fixesConstant(Stage name) {
        Matrix<Double> row = reading.get(name).given().values().row(0);
        double mean = name == Stage.B ? row.times(reading.ours(Stage.D)).get(0, 0) : row.get(0, 0);
        return Math.abs(mean) > reading.get(name).tolerance().row(0).sum();
    }

    /** The verdict if a stage fails. */
    private Verdict blame(Stage failing, Identities identities) {
        boolean ownDofs = hasOwnDofs(identities);
        // Only B can confirm the first row of G.
        Predicate<Stage> confirmed =
                name -> ownDofs || (isFree(name) && (name != Stage.G || reading.submission.has(Stage.B)));
        Stage first = reading.differing.get(0);
        Stage stage = reading.differing.stream()
                .filter(name -> failing.inputs().contains(name) && !confirmed.test(name))
                .findFirst()
                .orElse(reading.isOurs(failing) ? first : failing);
        doubtful = Optional.of(stage);
        coversFinal = stage != first;
        if (reading.differing.contains(stage) && !(ownDofs && stage.hasDofs() && stage != Stage.D)) {
            findings.addAll(new StageFault(reading, stage).findings(Verdict.WRONG));
        }
        if (findings.isEmpty() || !isRefuted(stage, identities)) {
            identities.firstFailure().ifPresent(this::report);
        }
        if (ownDofs && stage != Stage.D) {
            String evidence = identities.confirmD() ? "other-dofs.beside-fault" : "other-dofs.beside-fault-unconfirmed";
            findings.add(Finding.of("D", evidence, new StageFault(reading, Stage.D).dofs()));
        }
        return Verdict.WRONG;
    }

    /** Whether the code's own D is borne out. Linear polynomials have no Laplacian, so only other dofs change their rows of B. */
    private boolean hasOwnDofs(Identities identities) {
        int[] degrees = reading.stages.model().degrees;
        boolean inB = reading.misses(Stage.B).stream().anyMatch(at -> degrees[at.row()] == 1);
        boolean possible = known == Identities.Known.POLYNOMIALS && reading.submission.has(Stage.D);
        return possible && (identities.confirmD() || (inB && new StageFault(reading, Stage.D).sparesVertices()));
    }

    /** The verdict if nothing fails, although some stage is not ours. */
    private Verdict excuse(Identities identities) {
        Stage first = reading.differing.get(0);
        if (known == Identities.Known.DOFS) {
            coversFinal = true;
            String choice = first == Stage.C ? "enhancement" : "mean to fix the projection's constant";
            return at(first, Verdict.UNRECOGNISED, "other-choice.stage", choice);
        } else if (first != Stage.D) {
            return at(first, Verdict.UNRECOGNISED, "degrees-of-freedom.no-D");
        }
        String dofs = new StageFault(reading, first).dofs();
        if (!identities.confirmD()) {
            String reason = known == Identities.Known.NOTHING ? "unknown-basis" : "unconfirmed";
            return at(first, Verdict.UNRECOGNISED, "degrees-of-freedom." + reason, dofs);
        }
        coversFinal = true;
        String tested =
                identities.all.stream().map(Identities.Identity::formula).collect(Collectors.joining("; "));
        findings.add(Finding.of("D", "other-dofs.confirmed", dofs, tested));
        return Verdict.CONSISTENT;
    }

    private Verdict at(Stage stage, Verdict found, String key, Object... values) {
        doubtful = Optional.of(stage);
        findings.addAll(new StageFault(reading, stage).findings(found));
        findings.add(Finding.of(stage, key, values));
        return found;
    }

    private void report(Identities.Identity identity) {
        int a = identity.failure().orElseThrow().row();
        String row = known == Identities.Known.NOTHING
                ? "polynomial " + (a + 1)
                : StageFault.polynomials(reading).get(a);
        findings.add(Finding.of(identity.stage(), "identity", identity.formula(), identity.size(), row)
                .by(identity.size()));
    }
}
