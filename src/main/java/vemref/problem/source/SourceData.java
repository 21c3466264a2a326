package vemref.problem.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.MeshCell;
import vemref.problem.assembly.Numbering;
import vemref.problem.equation.Tensor;

/**
 * The data of a source problem, as columns over all degrees of freedom.
 *
 * @param load the right-hand side, with the Neumann and Robin data of U
 * @param exact the degrees of freedom of U on the Dirichlet boundary and on floating parts; zeros if U is not known
 */
record SourceData<T>(Matrix<T> load, Matrix<T> exact) {
    private record OnCell<T>(Matrix<T> load, Optional<Matrix<T>> exact, int[] used) {}

    static <T> SourceData<T> of(Discretization<T> discretization, SourceProblem task) {
        Arithmetic<T> ar = discretization.arithmetic();
        Numbering numbering = discretization.numbering();
        List<Formula> gradient = task.gradient();
        List<OnCell<T>> cells = discretization.mapCells(cell -> {
            int[] used = task.exact().isEmpty() ? new int[0] : used(discretization, cell);
            return new OnCell<>(
                    load(discretization, task, gradient, cell),
                    task.exact().filter(U -> used.length > 0).map(cell::interpolate),
                    used);
        });
        Matrix<T> load = discretization.sum(1, cell -> cells.get(cell).load);
        Matrix<T> exact = ar.zeros(numbering.total(), 1);
        int[] counts = new int[numbering.total()];
        for (int cell = 0; cell < cells.size(); cell++) {
            // Where U jumps at a vertex, that takes the mean of the sides.
            for (int i : cells.get(cell).used) {
                int index = numbering.index(cell, i);
                T change = ar.subtract(cells.get(cell).exact.orElseThrow().get(i, 0), exact.get(index, 0));
                exact.set(index, 0, ar.add(exact.get(index, 0), ar.divide(change, ar.of(++counts[index]))));
            }
        }
        return new SourceData<>(load, exact);
    }

    /** The local degrees of freedom of U that are needed: all on a floating part, else those of Dirichlet facets. */
    private static <T> int[] used(Discretization<T> discretization, MeshCell<T> cell) {
        Problem problem = discretization.problem();
        int[] facets = problem.mesh().cellFacets().list(cell.number());
        return discretization.floats(cell.number())
                ? IntStream.range(0, discretization.numbering().size(cell.number()))
                        .toArray()
                : IntStream.range(0, facets.length)
                        .filter(i -> problem.boundary().isDirichlet(facets[i]))
                        .flatMap(i -> Arrays.stream(cell.facetDofs(i)))
                        .toArray();
    }

    private static <T> Matrix<T> load(
            Discretization<T> discretization, SourceProblem task, List<Formula> gradient, MeshCell<T> cell) {
        Problem problem = task.problem();
        Mesh mesh = problem.mesh();
        int number = cell.number();
        Matrix<T> load = task.stabilizedLoad()
                ? discretization.local(number).mass().times(cell.interpolate(task.source()))
                : cell.load(task.source()::at);
        if (task.exact().isEmpty()) {
            return load;
        }
        Tensor K = problem.equation().diffusion().in(number);
        for (int i = 0; i < mesh.cellFacets().length(number); i++) {
            int facet = mesh.cellFacets().get(number, i);
            if (mesh.isBoundary(facet)
                    && List.of(BoundaryKind.NEUMANN, BoundaryKind.ROBIN)
                            .contains(problem.boundary().kind(facet))) {
                load = load.plus(cell.normalLoad(i, points -> K.times(gradient, points)));
            }
        }
        return load.plus(cell.robinLoad(task.exact().get()::at));
    }
}
