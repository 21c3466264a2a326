package vemref.task.certify.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A mistake that a programmer could make, as a change to one source file, and the claim of the certificate that catches it.
 *
 * @param file below src/main/java/vemref, without its ending
 * @param right source text that occurs once in the file, whatever its blanks and line breaks
 */
public record Fault(String area, String mistake, String file, String right, String wrong, String claim) {
    private static final String NUMBERING = "problem/assembly/Numbering";

    private static final String ELEMENTS = "problem/assembly/CellElements";
    private static final String DIFFUSION = "problem/equation/DiffusionTerm";
    private static final String DIGITS = "The eigenvalues are a second implementation's in double";
    private static final String CHECKERBOARD = " --boundary neumann --diffusion 2=0.5, default, k = ";

    /** Those that every {@code mvn verify} plants. The study that the first fails is one that a tiling could stand in for. */
    static final List<Fault> QUICK = List.of(
            new Fault(
                    "boundary",
                    "Dirichlet edge unknowns stay free",
                    NUMBERING,
                    "fix(edges, facet);",
                    "",
                    "Orders on square:quad, scalar, k = 2"),
            new Fault(
                    "sharing",
                    "cells share a coefficient that varies",
                    ELEMENTS,
                    "if (term.dependsOnPosition()) {",
                    "if (false) {",
                    "Orders on square:quad --neumann y=0 --neumann y=1 --density '1/(1+x)^2', default, k = 3"),
            new Fault(
                    "solver",
                    "the lowest eigenvalue is skipped",
                    "sparse/eigen/Eigensolver",
                    "new LowestEigensolver<>(scaled, factoring, count).find()",
                    "new LowestEigensolver<>(scaled, factoring, count + 1).find().part(1, count + 1)",
                    "Orders on square:quad, default, k = 2"));

    static final List<Fault> OTHERS = List.of(
            new Fault(
                    "numbering",
                    "the nodes of an edge are not turned along the loop",
                    NUMBERING,
                    "turnNodesAlongLoop(cell);",
                    "",
                    "Orders on square:quad, default, k = 3"),
            new Fault(
                    "numbering",
                    "odd edge moments ignore the edge's direction",
                    "problem/assembly/ScaledCell",
                    "backwards.set(i, loop[i] > loop[(i + 1) % loop.length]);",
                    "",
                    "Orders on square:quad, paper-text, k = 3"),
            new Fault(
                    "boundary",
                    "the edges of Dirichlet faces stay free",
                    NUMBERING,
                    "edge -> fix(edges, edge)",
                    "edge -> {}",
                    DIGITS),
            new Fault(
                    "boundary",
                    "the Steklov term goes to the cell's first facet",
                    "problem/equation/Equation",
                    "new FacetTerm(Term.Side.MASS, i,",
                    "new FacetTerm(Term.Side.MASS, 0,",
                    "Orders on square:quad --boundary neumann --steklov y=1, default, k = 2"),
            new Fault(
                    "assembly",
                    "B is assembled with the factors of A",
                    "problem/assembly/TunedAssembly",
                    "blocks(FormPart.MASS), factors(Term.Side.MASS,",
                    "blocks(FormPart.MASS), factors(Term.Side.STIFFNESS,",
                    "Orders on square:voronoi, default, k = 2"),
            new Fault(
                    "assembly",
                    "the energy leaves out the potential",
                    "problem/assembly/Energies",
                    "return mass.arithmetic().add(diffusion.get(i, i), lowerOrder.get(i, i));",
                    "return diffusion.get(i, i);",
                    "Orders on square:quad --boundary neumann --potential '1296*(x^2+y^2)', default, k = 2"),
            new Fault(
                    "scaling",
                    "solids are scaled as polygons are",
                    "problem/assembly/LocalMatrices",
                    "LocalForms.lengthPower(side, d)",
                    "LocalForms.lengthPower(side, 2)",
                    "Patch test on cube:prism:2 -k 2 --load projected"),
            new Fault(
                    "scaling",
                    "a facet is scaled as a cell is",
                    "problem/equation/FacetTerm",
                    "return d - 1;",
                    "return d;",
                    "Orders on square:quad --robin all, default, k = 2"),
            new Fault(
                    "stabilization",
                    "mean-nonzero counts the constants, which keeps every order",
                    "element/Stabilizations",
                    "H().rows() - derivatives",
                    "H().rows()",
                    DIGITS),
            new Fault(
                    "sharing",
                    "congruent cells share their matrices across regions",
                    ELEMENTS,
                    "new SharingKey(terms, sized",
                    "new SharingKey(List.of(), sized",
                    "Orders on checkerboard:quad" + CHECKERBOARD + 3),
            new Fault(
                    "diffusion",
                    "a scalar diffusion is ignored",
                    DIFFUSION,
                    "K.isIdentity() ?",
                    "true ?",
                    "Orders on checkerboard:voronoi" + CHECKERBOARD + 1),
            new Fault(
                    "diffusion",
                    "a tensor loses its off-diagonal entries",
                    DIFFUSION,
                    "element.stiffness(rule, values)",
                    "element.stiffness(rule, (a, b) -> values.apply(a, b).scale(element.arithmetic().of(a.equals(b) ? 1 : 0)))",
                    "Orders of the source problem on square:voronoi --diffusion '2,0.5;0.5,1', default, k = 2"),
            new Fault(
                    "load",
                    "the load takes Π∇v for Π⁰v",
                    "problem/equation/CellTerm",
                    "space.piZero().transposeTimes(",
                    "space.piNabla().transposeTimes(",
                    "Orders of the source problem on square:voronoi --load projected, default, k = 4"),
            new Fault(
                    "load",
                    "the boundary values enter with the wrong sign",
                    "problem/source/Solution",
                    "load.minus(apply(",
                    "load.plus(apply(",
                    "Patch test on square:web:2 -k 2 --load projected"),
            new Fault(
                    "proof",
                    "every region gets the coefficients of the first, so that another problem is proved",
                    "task/prove/ProofDomain",
                    "cell -> medium(problem, cell)",
                    "cell -> medium(problem, 0)",
                    "Proved bounds for checkerboard --boundary neumann --diffusion 2=0.5"),
            new Fault(
                    "proof",
                    "the checker takes every lower bound as evident",
                    "proof/Checker",
                    "lower.sign() <= 0 && statement.isSemidefinite()",
                    "statement.isSemidefinite()",
                    "The checker rejects a false bound"));

    public static List<Fault> all() {
        return Stream.concat(QUICK.stream(), OTHERS.stream()).toList();
    }

    /** The source file with the fault in it. */
    String source() throws IOException {
        String source = Files.readString(Path.of("src/main/java/vemref", file + ".java"));
        String pattern = right.replaceAll("\\s", "")
                .chars()
                .mapToObj(c -> Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining("\\s*"));
        assertThat(Pattern.compile(pattern).matcher(source).results().count())
                .as("How often '%s' occurs in %s. If the source has changed, adapt the fault.", right, file)
                .isEqualTo(1);
        return source.replaceFirst(pattern, Matcher.quoteReplacement(wrong));
    }

    String className() {
        return file.substring(file.lastIndexOf('/') + 1);
    }

    /** Its row of the table in spec/testing.md. */
    String row() {
        return "| " + area + " | " + mistake + " | `" + className() + "` | `" + claim + "` |";
    }

    @Override
    public String toString() {
        return mistake;
    }
}
