package vemref.task.check.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import vemref.files.SparseEntries;

/** Finds the fields of a file that were not read, although they look meant for a check. */
final class UnreadFields {
    /** What our own commands write besides the fields that are read. */
    private static final Pattern OWN = Pattern.compile(
            "dofs|monomials|method|problem|modes|values|positions|precision|arithmetic|backend|digits|cells|regions"
                    + "|(stiffness|mass)(Consistency|Stabilization)");

    /** Common names for the fields that are read, in lower case and without underscores. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "stiffness", "a k ke ak ae aloc kloc stiff stiffnessmatrix localstiffness",
            "mass", "m me mk mloc massmatrix localmass",
            "eigenvalues", "lambda lambdas lam eig eigs eigvals evals spectrum",
            "k", "degree order p",
            "piNabla", "pi pis pistar pinablastar pinabla",
            "piZero", "pi0 pi0s pi0star pizerostar",
            "diffusion", "kappa diffusivity conductivity permeability coefficient",
            "boundary", "bc dirichlet boundarycondition",
            "density", "rho",
            "vertices", "nodes node coordinates verts");

    private UnreadFields() {}

    /** A warning for each, given the names that a check reads. */
    static List<String> warnings(SubmittedFields fields, List<String> known) {
        boolean ownOutput = fields.has("method");
        var warnings = new ArrayList<String>();
        fields.unread().forEach((name, value) -> {
            Optional<String> meant =
                    known.stream().filter(field -> resembles(name, field)).findFirst();
            // A saved workspace has numbers such as h, which are no matrices, but K may be a diffusion.
            boolean variable = name.length() == 1 && !name.equals("K") && !holdsMatrix(value);
            if (variable || (ownOutput && OWN.matcher(name).matches())) {
                return;
            }
            if (known.contains(name)) {
                warnings.add("The field '" + name + "' has no meaning beside the other fields, and was not used.");
            } else if (meant.isPresent() || holdsMatrix(value)) {
                warnings.add("The field '" + name + "' was not checked."
                        + meant.map(field -> " If it is '" + field + "', give it that name.")
                                .orElse(""));
            }
        });
        return warnings;
    }

    private static boolean resembles(String name, String field) {
        String plain = plain(name);
        return plain.equals(plain(field))
                || List.of(SYNONYMS.getOrDefault(field, "").split(" ", -1)).contains(plain)
                || (field.length() > 4 && differByOneSlip(plain, plain(field)));
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** Whether the words are the same but for two adjacent letters at most. */
    private static boolean differByOneSlip(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        int tail = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        return Math.max(a.length(), b.length()) - head - tail <= (shorter > 6 ? 2 : 1);
    }

    private static boolean holdsMatrix(Object value) {
        if (value instanceof Map<?, ?> object) {
            return object.values().stream().anyMatch(UnreadFields::holdsMatrix);
        }
        if (value instanceof List<?> rows && !rows.isEmpty()) {
            return rows.get(0) instanceof List<?> row ? rows.size() > 2 && row.size() > 2 : holdsMatrix(rows.get(0));
        }
        return value instanceof SparseEntries;
    }
}
