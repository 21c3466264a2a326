package vemref.task.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.element.Method;
import vemref.option.Backend;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Output;
import vemref.problem.options.Settings;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;
import vemref.task.check.verdict.Judgement;
import vemref.task.check.verdict.OptionsFound;
import vemref.task.check.verdict.Verdict;
import vemref.task.oracle.LocalMatrix;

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
        OptionsFound found = judgement.options();
        var fields = new LinkedHashMap<String, Object>();
        fields.put("verdict", judgement.verdict().toString());
        fields.put("stage", judgement.stage().map(LocalMatrix::field).orElse(null));
        fields.put("k", judgement.degree());
        var options = new LinkedHashMap<String, Object>();
        Option.ofMethod()
                .forEach(option -> found.chosen()
                        .get(option)
                        .ifPresent(value -> options.put(option.toString(), Option.text(value))));
        fields.put("options", options);
        fields.put("arguments", arguments(found.chosen()));
        fields.put(
                "undetermined",
                found.undetermined().stream().map(Option::toString).toList());
        fields.put(
                "alternatives",
                found.alternatives().stream().map(this::arguments).toList());
        fields.putAll(judgement.details());
        fields.put("backend", Option.text(backend));
        fields.put(
                "findings",
                judgement.findings().stream().map(CheckOutput::fields).toList());
        fields.put("warnings", warnings());
        return fields;
    }

    @Override
    public String text() {
        OptionsFound found = judgement.options();
        var text = new StringBuilder(line("verdict", judgement.verdict().toString()));
        judgement.stage().ifPresent(stage -> text.append(line("stage", stage.field())));
        if (!found.equals(OptionsFound.NONE)) {
            boolean spectrum = judgement.details().containsKey("preset");
            text.append(line(
                    judgement.verdict() == Verdict.MATCHES ? "options" : spectrum ? "closest" : "so far",
                    arguments(found.chosen())));
        }
        if (!found.undetermined().isEmpty()) {
            text.append(line(
                    "undetermined",
                    found.undetermined().stream().map(Option::toString).collect(Collectors.joining(", "))));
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
            boolean needed = value.isPresent()
                    && !option.equals(Option.WORKING_BASIS)
                    && (option.equals(Option.TAU)
                            ? MatrixKind.MASS.hasParameter(options)
                            : stated.has(option)
                                    || !value.get().equals(Method.of(before).text(option))
                                    || (option.equals(Option.STIFFNESS)
                                            && !options.get(option).equals(option.byDefault())));
            shown = needed ? shown.withText(option, value.orElseThrow()) : shown;
        }
        return shown.with(problem).toString();
    }

    private static Map<String, Object> fields(Finding finding) {
        var fields = new LinkedHashMap<String, Object>();
        if (!finding.subject().equals(Finding.EIGENVALUES)) {
            fields.put("matrix", finding.subject());
        }
        fields.put("property", finding.property());
        fields.putAll(finding.details());
        fields.put("message", finding.message());
        return fields;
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
