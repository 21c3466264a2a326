package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import vemref.option.Option;
import vemref.output.Output;

/** What {@code check} shows. */
public final class CheckOutput implements Output {
    private static final int LINE_WIDTH = 110;
    private static final int ALTERNATIVES_SHOWN = 4;

    private final Judgement judgement;

    public CheckOutput(Judgement judgement) {
        this.judgement = judgement;
    }

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("verdict", judgement.verdict().toString());
        fields.put("k", judgement.degree());
        var options = new LinkedHashMap<String, Object>();
        judgement.options().forEach((option, value) -> options.put(option.toString(), value));
        fields.put("options", options);
        fields.put("arguments", arguments(judgement.options()));
        fields.put(
                "undetermined",
                judgement.undetermined().stream().map(Option::toString).toList());
        fields.put(
                "alternatives",
                judgement.alternatives().stream().map(this::arguments).toList());
        fields.putAll(judgement.details());
        fields.put(
                "findings",
                judgement.findings().stream().map(CheckOutput::fields).toList());
        fields.put("warnings", warnings());
        return fields;
    }

    @Override
    public String text() {
        var text = new StringBuilder(line("verdict", judgement.verdict().toString()));
        Map<String, Object> details = judgement.details();
        if (details.containsKey("preset")) {
            text.append(line(
                    "closest",
                    "-k " + judgement.degree() + " --preset " + details.get("preset") + " --boundary "
                            + details.get("boundary")));
        } else if (!judgement.options().isEmpty() || !judgement.undetermined().isEmpty()) {
            text.append(line(
                    judgement.verdict() == Verdict.MATCHES ? "options" : "so far", arguments(judgement.options())));
        }
        if (!judgement.undetermined().isEmpty()) {
            text.append(line(
                    "undetermined",
                    judgement.undetermined().stream().map(Option::toString).collect(Collectors.joining(", "))));
        }
        List<Map<Option<?>, String>> alternatives = judgement.alternatives();
        alternatives.stream()
                .limit(ALTERNATIVES_SHOWN)
                .forEach(other -> text.append(line("fits as well", arguments(other))));
        if (alternatives.size() > ALTERNATIVES_SHOWN) {
            text.append(line("", "and " + (alternatives.size() - ALTERNATIVES_SHOWN) + " more, which --json lists"));
        }
        if (details.get("order") instanceof String order) {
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

    /** The options as arguments of a command. Defaults are left out, but for a τ that goes with a scalar mass. */
    private String arguments(Map<Option<?>, String> options) {
        var text = new StringJoiner(" ").add("-k " + judgement.degree());
        options.forEach((option, value) -> {
            boolean needed = option == Option.TAU
                    ? "scalar".equals(options.get(Option.MASS))
                    : !value.equals(Option.text(option.byDefault().orElseThrow()));
            if (needed) {
                text.add("--" + option + " " + value);
            }
        });
        return text.toString();
    }

    private static Map<String, Object> fields(Finding finding) {
        var fields = new LinkedHashMap<String, Object>();
        boolean matrix = !finding.subject().equals("eigenvalues");
        if (matrix) {
            fields.put("matrix", finding.subject());
        }
        fields.put("property", finding.property());
        finding.size().stream()
                .filter(Double::isFinite)
                .forEach(size -> fields.put("size", BigDecimal.valueOf(size).round(new MathContext(2))));
        if (!finding.places().isEmpty()) {
            fields.put(matrix ? "dofs" : "positions", finding.places());
        }
        finding.degree().ifPresent(degree -> fields.put("degree", degree));
        fields.put("message", finding.message());
        return fields;
    }

    /** A label and its text, broken into lines. Options stay on one, so that they can be copied. */
    private static String line(String label, String text) {
        var lines = new ArrayList<>(List.of(String.format(Locale.ROOT, "%-13s", label)));
        for (String word : text.startsWith("-k") ? new String[] {text} : text.split(" ", -1)) {
            String last = lines.get(lines.size() - 1);
            if (last.length() + word.length() >= LINE_WIDTH && !word.equals(text)) {
                lines.add(" ".repeat(14) + word);
            } else {
                lines.set(lines.size() - 1, last + " " + word);
            }
        }
        return String.join("\n", lines) + "\n";
    }
}
