package vemref.task.check.verdict;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.JsonObject;

/** The answer of a check, which grows as the check goes on. Its verdict can only get worse. */
public final class Judgement {
    /**
     * The options under which another code's results are ours.
     *
     * @param chosen the simplest choice that fits
     * @param undetermined the options whose value makes no difference
     * @param alternatives other choices that fit as well
     */
    public record Options(Choices chosen, List<Option<?>> undetermined, List<Choices> alternatives) {
        public static final Options NONE = new Options(Choices.NONE, List.of(), List.of());
    }

    private final int degree;
    private final JsonObject details = new JsonObject();
    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Verdict verdict = Verdict.MATCHES;
    private Optional<Stage> stage = Optional.empty();
    private Options options = Options.NONE;

    /** An answer on a code of degree k, against which nothing is known yet. */
    public Judgement(int degree) {
        this.degree = degree;
    }

    /** The same verdict, stage, options and details, with no findings and warnings yet. */
    public Judgement outline() {
        Judgement outline = new Judgement(degree).add(verdict).blame(stage).withOptions(options);
        outline.details.putAll(details);
        return outline;
    }

    /** Adds findings, and takes the given verdict if that is worse. */
    public Judgement add(Verdict other, List<Finding> more) {
        verdict = verdict.orWorse(other);
        findings.addAll(more);
        return this;
    }

    public Judgement add(Verdict other, Finding... more) {
        return add(other, List.of(more));
    }

    /** Names the stage, if the verdict is wrong and no earlier one is named. */
    public Judgement blame(Optional<Stage> suspect) {
        stage = stage.or(() -> suspect.filter(name -> verdict == Verdict.WRONG));
        return this;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public Judgement withOptions(Options found) {
        options = found;
        return this;
    }

    public Verdict verdict() {
        return verdict;
    }

    public int degree() {
        return degree;
    }

    /** The first local matrix that is wrong. */
    public Optional<Stage> stage() {
        return stage;
    }

    public Options options() {
        return options;
    }

    /** Further fields of the answer, to which a check may add. */
    public JsonObject details() {
        return details;
    }

    public List<Finding> findings() {
        return findings;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Its line in a list of cells or files. */
    public JsonObject entry(String source) {
        return new JsonObject()
                .with("source", source)
                .with("verdict", verdict.toString())
                .withIfPresent("stage", stage.map(Stage::toString));
    }
}
