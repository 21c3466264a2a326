package vemref.problem.assembly;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.element.Element;
import vemref.element.ElementFactory;
import vemref.element.Layout;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.global.DenseGlobalMatrix;
import vemref.problem.global.GlobalMatrix;

/** Computes the element and the local matrices of every cell on its own, and sums them cell by cell. */
final class PlainAssembly<T> implements Assembly<T> {
    private final Arithmetic<T> ar;
    private final Problem problem;
    private final ElementFactory<T> elements;
    private final List<LocalMatrices<T>> locals;

    PlainAssembly(Arithmetic<T> ar, Problem problem, int ruleDegree) {
        this.ar = ar;
        this.problem = problem;
        elements = new ElementFactory<>(ar, problem.method());
        locals = Parallel.map(
                problem.mesh().cellCount(),
                cell -> LocalMatrices.onShape(problem, cell, element(cell), exponent(cell), ruleDegree)
                        .scaledUp(problem.mesh().dimension(), exponent(cell)));
    }

    private ScaledCell unscaled(int cell) {
        return ScaledCell.of(
                problem.mesh(), Layout.of(problem.method(), problem.mesh().dimension()), cell);
    }

    @Override
    public Element<T> element(int cell) {
        return unscaled(cell).scaledDown(exponent(cell)).element(elements);
    }

    @Override
    public int exponent(int cell) {
        return unscaled(cell).exponent(problem.method());
    }

    @Override
    public LocalMatrices<T> local(int cell) {
        return locals.get(cell);
    }

    @Override
    public IntStream representatives() {
        return IntStream.range(0, locals.size());
    }

    @Override
    public GlobalMatrix<T> assemble(Numbering numbering, IntFunction<Matrix<T>> local) {
        return DenseGlobalMatrix.assemble(ar, numbering.unknowns(), locals.size(), numbering::unknownsOf, local);
    }

    @Override
    public Energies<T> energies(Numbering numbering, Matrix<T> dofs) {
        return Energies.sum(representatives()
                .mapToObj(cell -> Energies.onCell(local(cell), dofs.selectRows(numbering.of(cell))))
                .toList());
    }
}
