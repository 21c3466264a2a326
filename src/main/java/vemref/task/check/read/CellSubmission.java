package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Dof;
import vemref.element.Element;
import vemref.element.Form;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.polynomial.Basis;
import vemref.problem.Problem;
import vemref.problem.equation.FacetTerm;
import vemref.problem.equation.Term;
import vemref.problem.options.Settings;
import vemref.problem.precision.DataRule;
import vemref.task.check.verdict.Stage;

/**
 * Another code's local matrices on one cell, found to have the right sizes.
 *
 * @param name where it came from, for messages
 * @param settings k, and what is stated of the equation and the method
 * @param all the matrices, in the order of the stages
 */
public record CellSubmission(String name, SubmittedCell cell, Settings settings, List<SubmittedMatrix> all, Data data) {
    /**
     * The equation on the cell.
     *
     * @param terms none for the Laplacian with the density 1
     * @param samplings where the coefficients of each matrix are evaluated, if not everywhere
     */
    public record Data(List<Term> terms, int ruleDegree, Map<MatrixKind, Sampling> samplings) {}

    /** A check makes some hundred products of N × N matrices. */
    private static final int MOST_DOFS = 2000;

    private static final List<Option<?>> OF_EQUATION =
            List.of(Option.DIFFUSION, Option.POTENTIAL, Option.DENSITY, Option.ROBIN, Option.ALPHA, Option.STEKLOV);

    /** The rows keep the digits that were written. The terms on facets add to those that the settings state. */
    public static CellSubmission of(
            String name,
            SubmittedCell cell,
            Settings settings,
            Map<Stage, List<List<BigDecimal>>> given,
            List<FacetTerm> onFacets) {
        if (given.isEmpty()) {
            throw new InputException("There is nothing to check: give some of " + CheckFile.RESULTS + ".");
        }
        var data = new Data(List.of(), 0, Map.of());
        if (OF_EQUATION.stream().anyMatch(settings::gives) || !onFacets.isEmpty()) {
            Choices stated = settings.given().only(option -> OF_EQUATION.contains(option) || option.equals(Option.K));
            Problem problem = new Settings(stated).problem(cell.mesh);
            List<Formula> more =
                    onFacets.stream().map(term -> term.coefficient().formula()).toList();
            var terms = new ArrayList<>(problem.terms(0));
            terms.addAll(onFacets);
            data = new Data(terms, DataRule.of(problem, more).degree(), Map.of());
        }
        var submission = new CellSubmission(name, cell, settings, new ArrayList<>(), data);
        new TreeMap<>(given).forEach(submission::add);
        // One matrix in single precision spoils all that are made from it, whatever their type.
        return submission.all.stream().anyMatch(each -> each.printed().isSingle()) ? submission.asSingle() : submission;
    }

    /** The same numbers, taken to come from single precision. */
    public CellSubmission asSingle() {
        var single = new ArrayList<>(all);
        single.replaceAll(SubmittedMatrix::asSingle);
        return new CellSubmission(name, cell, settings, single, data);
    }

    /** The same numbers, taken to come from a code that evaluates the coefficients of these matrices so. */
    public CellSubmission sampled(Map<MatrixKind, Sampling> samplings) {
        return new CellSubmission(name, cell, settings, all, new Data(data.terms, data.ruleDegree, samplings));
    }

    public int degree() {
        return settings.given().orDefault(Option.K);
    }

    /** The number of degrees of freedom; 0 if no matrix has any. */
    public int size() {
        return all.stream().mapToInt(given -> given.order().rows().length).max().orElse(0);
    }

    /** The spaces that have that many. The mixed form is among them only if it is stated, and then alone. */
    public List<SpaceKind> spaces() {
        return spaces(degree(), size());
    }

    /** The intermediate matrices that were given. */
    public List<SubmittedMatrix> stages() {
        return all.stream().filter(given -> !given.name().isFinal()).toList();
    }

    /** The final matrices that were given, the stiffness first. */
    public List<SubmittedMatrix> matrices() {
        return all.stream().filter(given -> given.name().isFinal()).toList();
    }

    public Optional<SubmittedMatrix> get(Stage stage) {
        return all.stream().filter(given -> given.name() == stage).findFirst();
    }

    public boolean has(Stage stage) {
        return get(stage).isPresent();
    }

    /** Whether the stiffness has a potential or a Robin term, and so neither the kernel nor the sign of a diffusion. */
    public boolean hasLowerOrderTerms() {
        return data.terms.stream().anyMatch(term -> term.side() == Term.Side.STIFFNESS && !term.annihilatesConstants());
    }

    /** One form of an element on the cell of unit size, with the terms that are stated. */
    public <T> Form<T> form(MatrixKind kind, Element<T> element) {
        if (data.terms.isEmpty()) {
            return kind.form(element);
        }
        Sampling sampling = data.samplings.getOrDefault(kind, Sampling.EVERYWHERE);
        return kind.form(cell.unit.forms(data.terms, element, data.ruleDegree, sampling::of));
    }

    /** Adds a matrix, once it is found to have the right size. One that is stored transposed is turned round. */
    private void add(Stage stage, List<List<BigDecimal>> rows) {
        int columns =
                stage.isFinal() || !stage.hasDofs() ? rows.size() : rows.get(0).size();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != columns) {
                throw new InputException("'%s' must have %s entries in each of its %s rows, but row %s has %s."
                        .formatted(
                                stage, columns, rows.size(), i + 1, rows.get(i).size()));
            }
        }
        int monomials = Basis.size(cell.dimension(), degree());
        int dofs = stage == Stage.D ? rows.size() : columns;
        if (stage.isFinal() || (stage == Stage.D ? columns : rows.size()) == monomials) {
            if (stage.hasDofs()) {
                requireDofs(stage, dofs);
            }
            all.add(SubmittedMatrix.of(stage, rows, cell.unit));
        } else if (dofs == monomials) {
            IntFunction<List<BigDecimal>> column =
                    j -> rows.stream().map(row -> row.get(j)).toList();
            add(stage, IntStream.range(0, columns).mapToObj(column).toList());
        } else {
            throw new InputException("'%s' is %s by %s, but there are %s monomials for k = %s."
                    .formatted(stage, rows.size(), columns, monomials, degree()));
        }
    }

    private void requireDofs(Stage stage, int dofs) {
        if (dofs == 0 || spaces(degree(), dofs).isEmpty() || (size() > 0 && dofs != size())) {
            String hint = "Give the local matrix over all of them, before boundary conditions or condensation.";
            for (int k = 1; k <= Limits.DEGREE && Basis.size(cell.dimension(), k) <= dofs; k++) {
                hint = k != degree() && !spaces(k, dofs).isEmpty() ? "That size fits k = " + k + "." : hint;
            }
            int expected = size() > 0 ? size() : dofCount(degree(), spaces().get(0));
            throw new InputException("'%s' has the size %s, but this cell has %s degrees of freedom for k = %s. %s"
                    .formatted(stage, dofs, expected, degree(), hint));
        }
        Limits.require("The number of degrees of freedom", dofs, 1, MOST_DOFS);
    }

    private List<SpaceKind> spaces(int k, int dofs) {
        boolean mixed = settings.method().isMixed();
        Stream<SpaceKind> tried = Stream.of(SpaceKind.values()).filter(space -> mixed == (space == SpaceKind.MIXED));
        return tried.filter(space -> dofs == 0 || dofCount(k, space) == dofs).toList();
    }

    private int dofCount(int k, SpaceKind space) {
        return Dof.of(cell.unit.cell(), Method.of(k).with(Option.SPACE, space)).size();
    }
}
