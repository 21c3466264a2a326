package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.arbitrary.Meshes;
import vemref.element.ElementFactory;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.problem.assembly.Discretization;
import vemref.problem.equation.LocalForms;
import vemref.problem.equation.PlacedElement;
import vemref.problem.options.Settings;

/** On a large mesh of simplices with k = 1, the matrices that come from the unit simplex are those of each cell's element. */
@Checks("E7")
class AffineSimplicesTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    @Test
    void onTriangles() {
        assertAgree("square:tri:72", "--diffusion 3 --potential -7 --density 2 --robin all --preset textbook");
    }

    @Test
    @Tag("thorough")
    void onTetrahedra() {
        assertAgree("cube:tet:12", "--diffusion 5 --potential 11 --steklov x<0.01 --density 3");
    }

    private static void assertAgree(String spec, String options) {
        var random = new Random(1);
        // Each coordinate moves by up to 1/400, so that no two cells are alike.
        Mesh mesh = Meshes.changed(
                MeshSpec.parse(spec).generate(1),
                point -> Arrays.stream(point)
                        .map(x -> x.plus(Rational.of(random.nextInt(10_000), 4_000_000)))
                        .toArray(Rational[]::new),
                0);
        Problem problem = Settings.parse("-k 1 " + options).problem(mesh);
        var discretization = Discretization.of(DOUBLES, problem);
        var elements = new ElementFactory<>(DOUBLES, problem.method());
        int shared = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell += 37) {
            var placed = new PlacedElement<>(elements.on(mesh.cell(cell)), points -> points, 4);
            LocalForms<Double> own = LocalForms.of(problem.terms(cell), placed, 1.0);
            Discretization.Local<Double> local = discretization.local(cell);
            assertClose(
                    local.stiffness().scale(discretization.stiffnessFactor(cell)),
                    own.stiffness().matrix());
            assertClose(
                    local.mass().scale(discretization.massFactor(cell)),
                    own.mass().matrix());
            shared += local.stiffnessStabilization() == local.massStabilization() ? 1 : 0;
        }
        // Only the cells with a Robin or Steklov facet need an element of their own.
        assertThat(shared).as("cells that took the unit simplex").isGreaterThan(mesh.cellCount() / 37 * 9 / 10);
    }

    /** The cells are well shaped, so an element loses less than two digits. */
    private static void assertClose(Matrix<Double> found, Matrix<Double> expected) {
        assertThat(found.minus(expected).maxAbs()).isLessThan(100 * DOUBLES.epsilon() * expected.maxAbs());
    }
}
