package vemref.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.proof.ProofFiles.rejection;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import vemref.Checks;

/** Valid files are changed at random. */
@Checks("T1")
class ForgeryProperties {
    /** Exact eigenvalues: 2π² and 5π² on the square, and 0 and π tanh π for sloshing. The pentagon's is from OEIS A262823. */
    private static final Map<String, List<Double>> KNOWN = Map.of(
            "square.proof", List.of(2 * Math.PI * Math.PI, 5 * Math.PI * Math.PI),
            "sloshing.proof", List.of(0.0, Math.PI * Math.tanh(Math.PI)),
            "regular-polygon.proof", List.of(10.996427084559806));

    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1/0",
            "0/1",
            "1e999",
            "1e-999",
            "1e9999999999",
            "2147483648",
            "-",
            ".",
            "e",
            "#",
            "1/2/3",
            "0x10",
            "end",
            "splits",
            "robin",
            "\u0000",
            "%s",
            "40",
            "199999",
            "9".repeat(1000));

    /** One bound is made false, by a share down to 1e-12, and the proof is changed in ways that might hide it. */
    @Property(tries = 60)
    void noMutationProvesABoundThatExcludesAKnownEigenvalue(
            @ForAll @IntRange(max = 2) int file,
            @ForAll boolean tooHigh,
            @ForAll @IntRange(max = 3) int changes,
            @ForAll Random random) {
        String name = KNOWN.keySet().stream().sorted().toList().get(file);
        List<String> words = words(name);
        int i = random.nextInt(KNOWN.get(name).size());
        double wrong = KNOWN.get(name).get(i) + (tooHigh ? 1 : -1) * Math.pow(10, 1 - random.nextInt(13));
        int lower = words.indexOf("bounds") + 2 + 2 * i;
        words.set(lower, tooHigh ? Double.toString(wrong) : "0");
        words.set(lower + 1, tooHigh ? "1000" : Double.toString(wrong));
        int count = words.indexOf("count");
        for (int change = 0; change < changes; change++) {
            int at = List.of(
                            count + 1, words.indexOf("shift") + 1, count + 1 + random.nextInt(words.size() - count - 2))
                    .get(random.nextInt(3));
            if (words.get(at).matches("[-0-9./]+")) {
                BigDecimal value = BigDecimal.valueOf(ProofFiles.approximately(ProofFiles.number(words.get(at))));
                words.set(
                        at,
                        value.multiply(BigDecimal.valueOf(random.nextInt(40), 1))
                                .toBigInteger()
                                .toString());
            }
        }
        Optional<String> reason = rejection(String.join(" ", words));
        assertThat(reason).isPresent();
        Statistics.label("stopped by a theorem").collect(reason.get().contains("is not confirmed"));
        Statistics.label("stopped by a theorem")
                .coverage(coverage -> coverage.check(true).count(n -> n > 0));
    }

    /** Whatever the text, the checker ends with a verdict and a short printable reason, and with no other exception. */
    @Property(tries = 300)
    void theParserSurvivesAnyText(@ForAll Random random, @ForAll String noise) {
        List<String> words = words("robin-slanted.proof");
        for (int change = random.nextInt(3); change >= 0; change--) {
            int at = random.nextInt(random.nextBoolean() ? 60 : words.size());
            switch (random.nextInt(5)) {
                case 0 -> words.set(at, noise);
                case 1 -> words.add(at, words.get(random.nextInt(words.size())));
                case 2 -> words.set(at, words.get(random.nextInt(words.size())));
                default -> words.set(at, ODD_WORDS.get(random.nextInt(ODD_WORDS.size())));
            }
        }
        String text = String.join(" ", words);
        assertThat(rejection(random.nextInt(8) == 0 ? text.substring(0, random.nextInt(text.length())) : text)
                        .orElse("proved"))
                .hasSizeLessThan(1200)
                .doesNotContainPattern("\\p{Cntrl}");
    }

    private static List<String> words(String name) {
        return new ArrayList<>(List.of(ProofFiles.text(name).strip().split("\\s+")));
    }
}
