package vemref.task.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import vemref.element.Method;
import vemref.option.Backend;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Output;
import vemref.problem.options.Settings;
import vemref.task.check.global.SpectrumCheck;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.Stage;
import vemref.task.check.verdict.Verdict;

/** What {@code check} shows. */
public final class CheckOutput implements Output {
    private static final int LINE_WIDTH = 110;
    private static final int ALTERNATIVES_SHOWN = 4;

    private final Judgement judgement;
    private final Choices stated;
    private final Backend backend;

    /** The answer, and the options that were stated of the problem and the back end. */
    public CheckOutput(Judgement judgement, Settings settings) {
        this.judgement = judgement;
        this.stated = settings.given();
        this.backend = settings.precision().backend();
    }

    public Judgement judgement() {
        return judgement;
    }

    @Override
    public Map<String, Object> fields() {
        Judgement.Options found = judgement.options();
        var options = new JsonObject();
        Choices chosen = found.chosen();
        Option.ofMethod()
                .forEach(each ->
                        options.withIfPresent(each.toString(), chosen.get(each).map(Option::text)));
        return new JsonObject()
                .with("verdict", judgement.verdict().toString())
                .with("stage", judgement.stage().map(Stage::toString))
                .with("k", judgement.degree())
                .with("options", options)
                .with("arguments", arguments(found.chosen()))
                .with("undetermined", found.undetermined(), Option::toString)
                .with("alternatives", found.alternatives(), this::arguments)
                .withAll(judgement.details())
                .with("backend", Option.text(backend))
                .with("findings", judgement.findings(), CheckOutput::fields)
                .with("warnings", warnings());
    }

    @Override
    public String text() {
        Judgement.Options found = judgement.options();
        Object hidden = judgement.verdict().passes() ? judgement.details().get(SpectrumCheck.HIDDEN) : null;
        String caveat = hidden == null
                ? ""
                : ", but a fault that moves a value by up to " + hidden + " of its size could hide in the list";
        var text = new StringBuilder(line("verdict", judgement.verdict() + caveat));
        judgement.stage().ifPresent(stage -> text.append(line("stage", stage.toString())));
        if (!found.equals(Judgement.Options.NONE)) {
            boolean spectrum = judgement.details().containsKey("preset");
            String label = judgement.verdict() == Verdict.MATCHES ? "options" : spectrum ? "closest" : "so far";
            text.append(line(label, arguments(found.chosen())));
        }
        if (!found.undetermined().isEmpty()) {
            text.append(line("undetermined", found.undetermined().toString().replaceAll("[\\[\\]]", "")));
        }
        List<Choices> alternatives = found.alternatives();
        alternatives.stream()
                .limit(ALTERNATIVES_SHOWN)
                .forEach(other -> text.append(line("fits as well", arguments(other))));
        if (alternatives.size() > ALTERNATIVES_SHOWN) {
            text.append(line("", "and " + (alternatives.size() - ALTERNATIVES_SHOWN) + " more, which --json lists"));
        }
        if (judgement.details().get("order") instanceof String order) {
            text.append(line("order", order));
        }
        text.append('\n');
        judgement.findings().forEach(finding -> text.append(line(finding.subject(), finding.message())));
        return text.toString();
    }

    @Override
    public List<String> warnings() {
        return judgement.warnings();
    }

    @Override
    public boolean passed() {
        return judgement.verdict().passes();
    }

    /** The options as arguments of a command. Those that it would take anyway are left out, unless they were stated. */
    private String arguments(Choices options) {
        Choices problem = stated.with(options).only(Option.in(Option.Group.MESH, Option.Group.PROBLEM)::contains);
        Choices shown = Choices.of(Option.K, judgement.degree());
        for (Option<?> option : Option.ofMethod()) {
            Optional<String> value = options.get(option).map(Option::text);
            Choices before = shown.with(problem);
            if (value.isPresent() && !option.equals(Option.WORKING_BASIS)) {
                boolean implied = value.get().equals(Method.of(before).text(option));
                boolean otherStiffness =
                        option.equals(Option.STIFFNESS) && !options.get(option).equals(option.byDefault());
                boolean needed = option.equals(Option.TAU)
                        ? MatrixKind.MASS.hasParameter(options)
                        : stated.has(option) || !implied || otherStiffness;
                shown = needed ? shown.withText(option, value.get()) : shown;
            }
        }
        return shown.with(problem).toString();
    }

    private static Map<String, Object> fields(Finding finding) {
        Optional<String> matrix =
                Optional.of(finding.subject()).filter(subject -> !subject.equals(Finding.EIGENVALUES));
        return new JsonObject()
                .withIfPresent("matrix", matrix)
                .with("property", finding.property())
                .withAll(finding.details())
                .with("message", finding.message());
    }

    /** A label and its text, broken into lines. Options stay on one, so that they can be copied. */
    private static String line(String label, String text) {
        var lines = new ArrayList<>(List.of(String.format(Locale.ROOT, "%-15s", label)));
        for (String word : text.startsWith("-k") ? new String[] {text} : text.split(" ", -1)) {
            String last = lines.get(lines.size() - 1);
            if (last.length() + word.length() >= LINE_WIDTH && !word.equals(text)) {
                lines.add(" ".repeat(16) + word);
            } else {
                lines.set(lines.size() - 1, last + " " + word);
            }
        }
        return String.join("\n", lines) + "\n";
    }
}
