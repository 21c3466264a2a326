package vemref.task.certify.report;

import java.util.List;
import java.util.stream.Stream;
import vemref.output.JsonObject;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.View;
import vemref.task.certify.order.OrderStudy;

/**
 * The results of one chapter.
 *
 * @param hasResults false if it was not run, or could not be computed; its one claim then says why
 */
record Chapter(
        String label,
        Prose prose,
        boolean hasResults,
        List<OrderStudy.Convergence> orders,
        Experiment experiment,
        View view) {
    static Chapter of(String label, CertificationRun run, List<OrderStudy.Convergence> orders, Experiment experiment) {
        var view = new View(run);
        experiment.show(view);
        boolean hasResults = !(orders.isEmpty() && view.values().isEmpty());
        return new Chapter(label, Prose.of(label), hasResults, orders, experiment, view);
    }

    List<Claim> claims() {
        return Stream.concat(orders.stream().map(OrderStudy.Convergence::claim), experiment.claims().stream())
                .toList();
    }

    /** What this run lacks of the thorough one; empty if nothing. */
    String leftToThorough() {
        return hasResults && !view.run().isThorough() ? prose.get("thorough") : "";
    }

    /** Its entry of results.json. */
    JsonObject fields() {
        return new JsonObject()
                .with("chapter", label)
                .with("title", prose.title())
                .with("leftToThorough", leftToThorough())
                .with("claims", claims(), Chapter::fields)
                .with("studies", orders, OrderStudy.Convergence::fields)
                .withAll(view.fields());
    }

    static JsonObject fields(Claim claim) {
        return new JsonObject()
                .with("statement", claim.statement())
                .with("claim", claim.text())
                .with("verdict", claim.verdict().toString())
                .with("evidence", claim.evidence());
    }
}
