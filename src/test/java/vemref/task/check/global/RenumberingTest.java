package vemref.task.check.global;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.number.backend.Arithmetics.doubles;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.element.Dof;
import vemref.files.SparseEntries;
import vemref.option.EdgeDofs;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.assembly.Discretization;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;
import vemref.task.oracle.SparseFiles;

@Checks("O1")
class RenumberingTest {
    @Test
    void edgesThatRunTheOtherWayAreFoundUnderAnotherStabilization() {
        Discretization<Double> ours = discretization("1");
        int[] signs = ours.numbering().describe().stream()
                .map(unknown -> unknown.dof())
                .mapToInt(dof -> dof.kind() == Dof.Kind.EDGE_MOMENT
                                && dof.index() == 1
                                && dof.vertices().get(0) % 2 == 0
                        ? -1
                        : 1)
                .toArray();
        DofOrder unchanged = DofOrder.unchanged(signs.length);
        DofOrder found = Renumbering.withEdgesTurned(
                unchanged, pencil(discretization("4"), signs), pencil(ours, unchanged.signs()), ours.numbering());
        assertThat(found.signs()).contains(-1).isEqualTo(signs);
    }

    private static Discretization<Double> discretization(String sigma) {
        Settings settings = Settings.DEFAULT
                .with(Option.K, 3)
                .with(Option.EDGE_DOFS, EdgeDofs.MOMENTS)
                .with(Option.SIGMA, Parameter.of(sigma));
        return Discretization.of(
                doubles(), settings.problem(MeshSource.named("square:voronoi:3").load(settings)));
    }

    private static AssembledPencil pencil(Discretization<Double> discretization, int[] signs) {
        var A = new SparseEntries(signs.length, signs.length);
        SparseFiles.forEach(discretization.stiffness(), (i, j, value) -> A.add(i, j, signs[i] * signs[j] * value));
        return new AssembledPencil(
                Map.of(MatrixKind.STIFFNESS, A),
                IntStream.range(0, signs.length).toArray());
    }
}
