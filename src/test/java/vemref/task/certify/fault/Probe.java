package vemref.task.certify.fault;

import java.util.List;
import java.util.function.Function;
import vemref.base.Progress;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.experiment.Implementations;
import vemref.task.certify.experiment.ProvedBounds;
import vemref.task.certify.experiment.Sources;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.report.Certificate;

/** Runs the one experiment of the default certification that makes a claim. Only strings pass between class loaders. */
public final class Probe implements Function<String, String> {
    @Override
    public String apply(String text) {
        var run = new CertificationRun(Settings.DEFAULT, false, Progress.NONE);
        List<Claim> claims = Certificate.chapterNames().stream()
                .map(chapter -> OrderStudy.of(chapter, false))
                .flatMap(List::stream)
                .filter(study -> study.title().equals(text))
                .findFirst()
                .map(study -> List.of(study.run(run).claim()))
                .orElseGet(() -> experiment(text, run).claims());
        Claim claim = claims.stream()
                .filter(made -> made.text().equals(text))
                .findFirst()
                .orElseThrow();
        return claim.verdict() + ": " + claim.evidence();
    }

    private static Experiment experiment(String text, CertificationRun run) {
        if (text.startsWith("Proved") || text.startsWith("The checker")) {
            return ProvedBounds.run(run);
        }
        return text.startsWith("Patch") ? Sources.run(run) : Implementations.run(run);
    }
}
