package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.element.Form;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.MeshCell;
import vemref.problem.equation.LocalForms;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Settings;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.read.Sampling;

/** Known choices that no option names. For k = 1 they keep the order of convergence: a lumped mass, and data at one point. */
public record Shortcut(Sampling sampling, Lumping lumping) {
    public static final Shortcut NONE = new Shortcut(Sampling.EVERYWHERE, Lumping.NONE);

    /** How a cell's mass is put on the diagonal. */
    public enum Lumping {
        NONE,
        ROW_SUMS,
        EQUAL_SHARES
    }

    /** All that the settings allow, {@link #NONE} first. */
    public static List<Shortcut> of(Settings settings) {
        List<Lumping> lumpings = settings.method().degree() == 1 ? List.of(Lumping.values()) : List.of(Lumping.NONE);
        return Sampling.of(settings).stream()
                .flatMap(sampling -> lumpings.stream().map(lumping -> new Shortcut(sampling, lumping)))
                .toList();
    }

    /** One form of a cell at its true size. */
    public Form<Double> form(Discretization<Double> discretization, int cell, MatrixKind kind) {
        MeshCell<Double> own = discretization.cell(cell);
        Problem problem = discretization.problem();
        Form<Double> form = kind.form(LocalForms.of(problem.terms(cell), sampling.of(own.placed()), own.length()))
                .scale(Math.pow(own.length(), kind.lengthPower(problem.mesh().dimension())));
        if (kind == MatrixKind.STIFFNESS || lumping == Lumping.NONE) {
            return form;
        }
        Matrix<Double> M = form.consistency();
        IntToDoubleFunction share = i -> lumping == Lumping.ROW_SUMS ? M.row(i).sum() : M.sum() / M.rows();
        return Form.of(M.arithmetic().matrix(M.rows(), M.rows(), (i, j) -> i == j ? share.applyAsDouble(i) : 0));
    }

    /** The lowest eigenvalues of a problem under this choice; none if they cannot be computed. */
    List<BigDecimal> eigenvalues(Problem problem, int count) {
        try {
            Discretization<Double> ours = Discretization.of(doubles(), problem);
            Function<MatrixKind, GlobalMatrix<Double>> sum =
                    kind -> ours.assemble(cell -> form(ours, cell, kind).matrix());
            GlobalPencil<Double> plain = ours.pencil();
            var pencil = new GlobalPencil<>(
                    sum.apply(MatrixKind.STIFFNESS), sum.apply(MatrixKind.MASS), plain.kernel(), plain.semidefinite());
            return pencil.eigenpairs(count, Optional.empty()).values().stream()
                    .map(BigDecimal::valueOf)
                    .toList();
        } catch (InputException | ComputationException e) {
            return List.of();
        }
    }

    /** The choice in words, such as "a lumped mass". */
    @Override
    public String toString() {
        String data = "the data evaluated " + sampling.words();
        return lumping == Lumping.NONE
                ? data
                : "a lumped mass" + (sampling == Sampling.EVERYWHERE ? "" : " and " + data);
    }
}
