package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.output.JsonObject;
import vemref.output.Table;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.TestRecord;
import vemref.task.certify.Verdict;
import vemref.task.certify.experiment.Adaptivity;
import vemref.task.certify.experiment.Benchmarks;
import vemref.task.certify.experiment.ConditioningStudies;
import vemref.task.certify.experiment.CriticalTau;
import vemref.task.certify.experiment.FiftyEigenvalues;
import vemref.task.certify.experiment.HighDegrees;
import vemref.task.certify.experiment.Implementations;
import vemref.task.certify.experiment.MeasuredErrors;
import vemref.task.certify.experiment.NoSpuriousModes;
import vemref.task.certify.experiment.PaperTables;
import vemref.task.certify.experiment.Plateau;
import vemref.task.certify.experiment.ProvedBounds;
import vemref.task.certify.experiment.Sources;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Convergence;
import vemref.task.study.Lists;

/**
 * The results of one chapter. Its label also names its template and its list of studies.
 *
 * @param body its page; empty if it was not run or could not be computed, and its one claim then says why
 * @param tables those of the page that show the experiment
 * @param leftToThorough what this run lacks of the thorough one; empty if nothing
 */
record Chapter(
        String label,
        Prose prose,
        List<Convergence> orders,
        Experiment experiment,
        String body,
        List<Table> tables,
        String leftToThorough) {
    static Chapter run(String label, CertificationRun run) {
        try {
            var orders = run.map("orders", OrderStudy.of(label, run.isThorough()), study -> study.run(run));
            return of(label, run, orders, experiment(label, run));
        } catch (ComputationException e) {
            return without(label, Verdict.FAILED, "It could not be computed: " + e.getMessage());
        }
    }

    /** What a chapter computes beside its studies of orders. */
    private static Experiment experiment(String label, CertificationRun run) {
        return switch (label) {
            case "test2" -> PaperTables.run(run);
            case "tau" -> CriticalTau.run(run);
            case "source" -> Sources.run(run);
            case "spurious" -> NoSpuriousModes.run(run);
            case "comparison" -> MeasuredErrors.run(run, "costs");
            case "stabilization-free" -> FiftyEigenvalues.run(run);
            case "p-version" -> HighDegrees.run(run);
            case "backends" -> Implementations.run(run);
            case "conditioning" -> ConditioningStudies.run(run);
            case "plateau" -> Plateau.run(run);
            case "graded" -> Benchmarks.run(run);
            case "adapt" -> Adaptivity.run(run);
            case "proofs" -> ProvedBounds.run(run);
            default -> List::of;
        };
    }

    /** The chapter without results, and with one claim that says why. */
    static Chapter without(String label, Verdict verdict, String reason) {
        Prose prose = Prose.of(label);
        return withoutResults(label, () -> List.of(new Claim(prose.get("statement"), prose.title(), verdict, reason)));
    }

    static Chapter of(String label, CertificationRun run, List<Convergence> orders, Experiment experiment) {
        Prose prose = Prose.of(label);
        var tables = new ArrayList<Table>();
        String body =
                new Template(prose.body(), experiment, Blocks.of(run, tables).with("parts", parts(orders))).html();
        return new Chapter(
                label, prose, orders, experiment, body, tables, run.isThorough() ? "" : prose.get("thorough"));
    }

    static Chapter withoutResults(String label, Experiment experiment) {
        return new Chapter(label, Prose.of(label), List.of(), experiment, "", List.of(), "");
    }

    List<Claim> claims() {
        return Stream.concat(orders.stream().map(Convergence::claim), experiment.claims().stream())
                .toList();
    }

    Tally tally() {
        return Tally.of(claims());
    }

    boolean isOfTests() {
        return experiment instanceof TestRecord;
    }

    /** The studies under each heading. */
    List<StudyGroup> parts() {
        return parts(orders);
    }

    private static List<StudyGroup> parts(List<Convergence> orders) {
        return Lists.map(Lists.groups(orders, result -> result.study().part()), StudyGroup::new);
    }

    /** A sentence of the template's head. It may name the studies of a method by the constant of its {@link Variant}. */
    Template sentence(String property) {
        var values = new HashMap<String, Object>(Map.of("hasResults", !body.isEmpty()));
        Lists.groups(orders, result -> result.setup().variant())
                .forEach(group -> values.put(group.get(0).setup().variant().name(), new StudyGroup(group)));
        return new Template(prose.get(property), experiment, values);
    }

    /** Its entry of results.json. */
    JsonObject fields() {
        return new JsonObject()
                .with("chapter", label)
                .with("title", prose.title())
                .with("leftToThorough", leftToThorough)
                .with("claims", claims(), Chapter::fields)
                .with("studies", orders, Convergence::fields)
                .withAll(experiment.fields(tables));
    }

    static JsonObject fields(Claim claim) {
        return new JsonObject()
                .with("statement", claim.statement())
                .with("claim", claim.text())
                .with("verdict", claim.verdict().toString())
                .with("evidence", claim.evidence());
    }
}
