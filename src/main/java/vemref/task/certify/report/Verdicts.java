package vemref.task.certify.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemref.output.Outcome;
import vemref.output.Section;
import vemref.output.Text;
import vemref.task.certify.Claim;

/** Claims on the page: counted, grouped and linked to their statements. */
final class Verdicts {
    private Verdicts() {}

    static int count(List<Claim> claims, Claim.Verdict verdict) {
        return (int) claims.stream().filter(claim -> claim.verdict() == verdict).count();
    }

    /** A badge with the count of each verdict that occurs. */
    static Text counts(List<Claim> claims) {
        Text text = Text.plain("");
        for (Outcome verdict : Outcome.values()) {
            int count = count(claims, Claim.Verdict.valueOf(verdict.name()));
            if (count > 0) {
                text = text.then(Text.badge(verdict, count + " " + verdict)).then(" ");
            }
        }
        return text;
    }

    /** A statement's number, linked to the file of statements. */
    static Text statement(String number, String statements) {
        return number.isEmpty()
                ? Text.plain("")
                : Text.link(number, statements + "#" + number.toLowerCase(Locale.ROOT));
    }

    /** A row for each claim. */
    static void list(Section section, List<Claim> claims, String statements) {
        section.overview(
                List.of("verdict", "statement", "claim", "evidence"),
                claims.stream()
                        .map(claim -> List.of(
                                Text.badge(claim.verdict().outcome()),
                                statement(claim.statement(), statements),
                                Text.plain(claim.text()),
                                Text.plain(claim.evidence())))
                        .toList());
    }

    static Map<String, Object> fields(Claim claim) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("statement", claim.statement());
        fields.put("claim", claim.text());
        fields.put("verdict", claim.verdict().toString());
        fields.put("evidence", claim.evidence());
        return fields;
    }
}
