package vemref.task.check.global;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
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
import vemref.task.check.search.Model;

/** Known choices that no option names. For k = 1 they keep the order of convergence: a lumped mass, and data at one point. */
record Shortcut(Sampling sampling, Lumping lumping) {
    /** How a cell's mass is shared among the diagonal entries. */
    enum Lumping {
        NONE,
        ROW_SUMS,
        EQUAL_SHARES,
        /** In proportion to the diagonal, after Hinton, Rock and Zienkiewicz. */
        SCALED_DIAGONAL
    }

    /** All that the settings allow. The first is the usual way. */
    static List<Shortcut> of(Settings settings) {
        var all = new ArrayList<Shortcut>();
        List<Lumping> lumpings = settings.method().degree() == 1 ? List.of(Lumping.values()) : List.of(Lumping.NONE);
        Sampling.of(settings).forEach(where -> lumpings.forEach(lumping -> all.add(new Shortcut(where, lumping))));
        return all;
    }

    /** One form of a cell at its true size. */
    Form<Double> form(Discretization<Double> discretization, int cell, MatrixKind kind) {
        MeshCell<Double> own = discretization.cell(cell);
        Problem problem = discretization.problem();
        Form<Double> form = kind.form(LocalForms.of(problem.terms(cell), sampling.of(own.placed()), own.length()))
                .scale(Math.pow(own.length(), kind.lengthPower(problem.mesh().dimension())));
        if (kind == MatrixKind.STIFFNESS || lumping == Lumping.NONE) {
            return form;
        }
        Matrix<Double> M = form.consistency();
        Matrix<Double> ones = doubles().ones(M.rows(), 1);
        Matrix<Double> shares =
                lumping == Lumping.ROW_SUMS ? M.times(ones) : lumping == Lumping.EQUAL_SHARES ? ones : M.diagonal();
        return Form.of(doubles().identity(M.rows()).scaleRows(shares).scale(M.sum() / shares.sum()));
    }

    /** The lowest eigenvalues of a problem under this choice, with σ times a factor; none if they cannot be computed. */
    List<BigDecimal> eigenvalues(Problem problem, double factor, int count) {
        try {
            Discretization<Double> ours = Discretization.of(doubles(), problem);
            GlobalMatrix<Double> A = ours.assemble(cell -> Model.sum(form(ours, cell, MatrixKind.STIFFNESS), factor));
            GlobalMatrix<Double> B =
                    ours.assemble(cell -> form(ours, cell, MatrixKind.MASS).matrix());
            GlobalPencil<Double> plain = ours.pencil();
            var pencil = new GlobalPencil<>(A, B, plain.kernel(), plain.semidefinite());
            List<Double> values = pencil.eigenpairs(count, Optional.empty()).values();
            return values.stream().map(BigDecimal::valueOf).toList();
        } catch (InputException | ComputationException e) {
            return List.of();
        }
    }

    /** The choice in words, such as " with a lumped mass"; nothing for the usual way. */
    @Override
    public String toString() {
        var words = new StringJoiner(" and ", " with ", "").setEmptyValue("");
        if (lumping != Lumping.NONE) {
            words.add("a lumped mass");
        }
        return (sampling == Sampling.EVERYWHERE ? words : words.add("the data evaluated " + sampling.words()))
                .toString();
    }
}
