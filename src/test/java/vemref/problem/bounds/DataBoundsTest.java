package vemref.problem.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemref.problem.Problems.problem;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;
import vemref.Vem;
import vemref.base.InputException;

/** R2 stands for the square of the distance from (0.3, 0.4). The places and signs can be read off the formulas. */
@Checks("N4")
class DataBoundsTest {
    private static List<String> warnings(String mesh, String options) {
        return problem(mesh, options.replace("R2", "((x-0.3)^2+(y-0.4)^2)")).warnings(Optional.empty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square:quad:5     | --potential -1/sqrt((x-0.5)^2+(y-0.5)^2) | unbounded near (0.5, 0.5)
            square:quad:4     | --potential -1/sqrt((x-0.5)^2+(y-0.5)^2) | unbounded near (0.5, 0.5)
            square:quad:4     | --potential 1e-9*log(R2)                 | unbounded near (0.3, 0.4)
            square:quad:4     | --density sqrt(x)                        | unbounded derivative near (0,
            square:quad:4     | --potential y^2.5 | unbounded derivative
            square:quad:4     | --density 1+abs(y-0.3)                   | kink
            square:voronoi:8  | --diffusion 1+99*(x>0.5)                 | jump inside a cell, near (0.5,
            square:quad:4     | --diffusion 1+(x>0.5000001)              | jump inside a cell, near (0.5,
            square:quad:4     | --diffusion 1+(x>y)                      | jump inside a cell
            square:quad:4     | --diffusion 2,(y<0.3);(y<0.3),2          | jump inside a cell
            square:quad:4     | --potential -1e5*(R2<1e-14)              | jump inside a cell, near (0.3, 0.4)
            square:quad:4     | --potential (x-0.37)^2<1e-12             | jump inside a cell, near (0.37
            square:quad:4     | --potential 1e6*(x>0.5)+(y>0.3)          | jump inside a cell
            square:quad:4     | --potential -5e5*exp(-1e9*R2)            | varies near (0.
            square:quad:4     | --potential 1e6+100*x+exp(-1e5*R2)       | varies near (0.
            square:quad:4     | --potential exp(-1e6*(x-0.37)^2)         | varies near (0.3
            square:quad:4     | --potential 1e9*(x>0.5)-4e3*exp(-1e5*R2) | varies near (0.
            square:quad:4     | --potential exp(30*x)-4e4*exp(-1e4*((x-0.06)^2+(y-0.4)^2)) | varies near (0.
            square:quad:4     | --potential -1e5*(4*x*(1-x))^400         | varies near (0.
            square:quad:4     | --density 2+sin(300*x)                   | varies near
            square:quad:4     | --robin y=0 --alpha 9*(0.3<x<0.31)       | jump inside a cell, near (0.3
            square:quad:4     | --robin all --alpha exp(-1e7*(y-0.3)^2)  | varies near
            square:quad:4     | --neumann max(y,abs(x-0.3))>3e-3           | ends inside
            cube:hex:2        | --diffusion 1+(x+y+z>1)                  | jump inside a cell
            cube:hex:2        | --potential 1/sqrt(R2+(z-0.6)^2)         | unbounded near (0.3, 0.4, 0.6)
            cube:hex:2        | --robin z=0 --alpha R2<1e-14             | jump inside a cell, near (0.3, 0.4, 0)
            cube:hex:2        | --neumann R2>1e-8                        | ends inside
            square:crisscross:4 | --potential x^2>y^2+1e-6               | jump inside a cell
            square:crisscross:4 | --potential x^2>y^2+1e-3*exp(-1e6*(y-0.3)^2) | jump inside a cell
            square:quad:4     | --potential x>0.5+1e-3*y*(0.25-y)*(y<0.25) | jump inside a cell
            square:quad:1     | --potential y>0.02*x*(x-0.5)*(x-1)       | jump inside a cell
            square:quad:4     | --potential x>0.5+1e-7*sin(8*pi*y)       | jump inside a cell
            square:quad:4     | --potential abs(x-0.3)^2/abs(x-0.3)      | near (0.3,
            square:quad:4     | --potential cos(abs(x-0.3)+abs(y-0.3))   | kink
            square:quad:4     | --potential abs(x-0.3)^3                 | kink
            square:quad:4     | --potential abs(x-0.3)^1.5               | kink
            square:quad:4     | --potential (x-0.3)*abs(x-0.3)           | kink
            square:quad:4     | --potential abs(x-0.3)*abs(x-0.31)       | kink
            square:quad:4     | --potential abs(x-0.3)/(x-0.3)^2         | unbounded near (0.3,
            square:quad:4     | --potential sin(sqrt(R2))                | near (0.3, 0.4)
            square:quad:4     | --potential cos(sqrt(R2)+1e-3)           | near (0.3, 0.4)
            square:quad:4     | --potential cos(sqrt(R2-1e-10))          | near (0.3
            square:quad:4     | --potential cos(sqrt(R2))/sqrt(R2)       | unbounded near (0.3, 0.4)
            square:quad:4     | --potential cos(300*sqrt(R2))            | varies near
            square:quad:4     | --potential exp(-1e7*abs(x-0.3)^2)       | varies near (0.3
            square:quad:4     | --potential sin(pi*x)>sin(pi*y)          | jump inside a cell
            square:quad:4     | --potential max(x-0.375,0)>0             | jump inside a cell
            square:crisscross:4 | --potential sin(pi*x)>sin(pi*y)+1e-9   | jump inside a cell
            square:crisscross:4 | --potential sin(x-0.5002)^2+sin(y-0.5)^2<1e-8 | jump inside a cell, near (0.5
            square:quad:4     | --potential sin(x)/x^2                   | unbounded near (0,
            square:quad:4     | --potential (sin(x)+1e-9*y)/x            | unbounded near (0,
            square:quad:4     | --potential abs(x-0.3)/(x-0.3)           | near (0.3,
            square:quad:4     | --potential sin(x)/x+exp(-1e7*(x-0.01)^2) | near (0
            square:voronoi:4  | --density x^2-2*x*y+y^2                    | may be negative near
            square:quad:4     | --robin y=0 --alpha -20 --diffusion 100,0;0,1 | boundary layer
            square:quad:4     | --robin y=0 --alpha -100*cos(4*pi*x)^2   | boundary layer
            square:quad:4     | -k 3 --space nonconforming --robin all --alpha -6 | boundary layer
            square:quad:4     | --neumann abs(x-0.3)>1e-9                | ends inside
            """)
    void aPlaceThatTheCellsDoNotResolveIsNamed(String mesh, String options, String expected) {
        assertThat(warnings(mesh, options)).singleElement().asString().contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square:quad:1     | -k 1 --potential sin(pi*x)*sin(pi*y)
            square:quad:2     | -k 1 --potential sin(2*pi*x)*sin(3*pi*y)
            square:voronoi:4  | -k 1 --potential -400*exp(-20*R2) --density 1/(1+25*R2) --diffusion exp(5*x*y)
            square:quad:128   | -k 1 --potential -4000*exp(-2000*R2)
            square:quad:4     | --density sin(x)^2+cos(x)^2 --diffusion 1/(1+x-x^2)
            square:quad:4     | --density x*(1-x) --diffusion x
            square:quad:4     | --density (x-y)^2
            square:quad:4     | --diffusion 1+y^2,x*y;x*y,1+x^2
            square:quad:10    | --diffusion 1+99*(x>0.3) --potential abs(y-0.7) --density (x<0.1)+2*(x>=0.1)
            square:quad:3     | --diffusion 1+(x>1/3&y<2/3)
            square:quad:8     | --diffusion 2+sign(sin(4*pi*x)*sin(4*pi*y))
            square:quad:8     | --diffusion 1+(max(abs(x-0.5),abs(y-0.5))<0.25)
            square:crisscross:4 | --diffusion 1+(x>y)+(x+y<1) --potential abs(x-0.5)+abs(y-0.5)<0.5
            slit:quad:2       | --potential sign(y)
            lshape:quad:4     | --potential 1/sqrt((x-0.5)^2+(y+0.5)^2)
            square:quad:4     | --robin y=0 --alpha (x<0.5)+(y>0)+sin(x)
            square:quad:4     | --robin y=0 --alpha 1/sqrt(R2)
            square:quad:4     | --neumann x<0.5 --robin x>1-1e-9
            cube:hex:4        | -k 1 --diffusion 1+(z>0.25) --potential sin(pi*x)*sin(pi*y)*sin(pi*z)
            square:quad:4     | --potential (x-0.5)^2+(y-0.5)^2<0.5
            square:quad:16    | --potential 100*(x>0.5)+(x<0.25)-400*exp(-200*R2)
            cube:tet:2        | --diffusion 1+(x>y)+(y>z)
            square:quad:4     | --density sin(x)/x --potential (1-cos(3*y))/y^2 --diffusion (exp(x)-1)/x*sin(y)/y
            square:quad:3     | --potential y*sin(pi*(x-0.4))/(x-0.4)
            square:crisscross:4 | --potential x^2>y^2 --density 1+(x*y>0.5*y)
            square:quad:8     | --potential exp(30*x) --density 1+exp(-100*R2) --diffusion 1+tanh(20*(x-0.4))^2
            cube:hex:2        | --density x-x^2
            square:quad:4     | --potential abs(x-0.3)^2 --density exp(-abs(x-y)^2) --diffusion 2+cos(3*abs(y-0.4))
            square:quad:4     | --potential cos(sqrt(x^2+y^2)) --density 1/cosh(R2^0.5) --diffusion 1+sqrt(R2)^4
            square:voronoi:4  | --potential sin(5*sqrt(R2))/sqrt(R2) --density 1+sqrt(R2)*tanh(x*sqrt(R2))
            square:quad:4     | --potential (1-cos(sqrt(R2)))/sqrt(R2)^2 --density cos(sqrt(x))
            cube:hex:2        | --potential cos(2*sqrt(R2+(z-0.6)^2))
            square:crisscross:4 | --potential sin(pi*x)>sin(pi*y) --density 1+(cos(2*pi*x)>cos(2*pi*y))
            square:crisscross:2 | --potential x-x^2>y-y^2 --density 1+(exp(x)*x>exp(y)*y)
            square:crisscross:4 | --potential abs(sin(pi*x)-sin(pi*y)) --density 1+((x-0.5)^3>(x-0.5)*(y-0.5)^2)
            cube:tet:2        | --potential sin(x)>sin(y) --density 1+(x^2>z^2)
            square:quad:4     | --robin y=0 --alpha -20 --diffusion 1,0;0,100
            """)
    void smoothDataAndJumpsOnFacetsDrawNoWarning(String mesh, String options) {
        assertThat(warnings(mesh, options)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square:quad:4    | --density 1-2*exp(-1e5*R2)                      | is negative at (0.3, 0.4)
            square:voronoi:8 | --density 1-1.0001*exp(-1e3*R2)                 | is negative at (0.3, 0.4)
            square:quad:4    | --density 1-2*(R2<1e-10)                        | is negative at (0.
            square:quad:4    | --density x-1e-4                                | is negative at (0
            square:quad:4    | --diffusion 1-2*exp(-1e7*(x-0.37)^2)            | not positive definite at (0.37,
            square:quad:4    | --diffusion 1,2*exp(-1e5*R2);2*exp(-1e5*R2),1   | not positive definite at (0.3, 0.4)
            cube:hex:2       | --density 1-2*exp(-1e5*(R2+(z-0.6)^2))          | is negative at (0.3, 0.4, 0.6)
            cube:hex:2       | --diffusion 1,0,0.7;0,1,0.8*(R2<1e-6);0.7,0.8*(R2<1e-6),1 | not positive definite at (0.
            """)
    void negativeValuesBetweenTheSamplesAreRefused(String mesh, String options, String expected) {
        assertThatThrownBy(() -> warnings(mesh, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(expected);
    }

    /** The mean of this L-shaped prism's vertices lies outside it, where the density is negative. */
    @Test
    void aCellThatIsNotConvexIsExaminedOnlyInside() {
        Vem prism = Vem.onCell(
                        "0,0,0 3,0,0 3,1,0 1,1,0 1,3,0 0,3,0 0,0,1 3,0,1 3,1,1 1,1,1 1,3,1 0,3,1",
                        "5,4,3,2,1,0 6,7,8,9,10,11 0,1,7,6 1,2,8,7 2,3,9,8 3,4,10,9 4,5,11,10 5,0,6,11")
                .option("boundary", "neumann");
        assertThat(prism.option("density", "1-2*(x>1 and y>1)").eigen(1).warnings())
                .isEmpty();
        assertThat(prism.option("density", "1+(x>1)").eigen(1).warnings())
                .singleElement()
                .asString()
                .contains("near (1,");
    }

    @Test
    void aFormulaCountsOnlyInItsRegion() {
        assertThat(warnings("checkerboard:quad:2", "--diffusion 2=x*y --potential 2=1/((x-0.6)^2+(y+0.6)^2)"))
                .isEmpty();
        assertThat(warnings("checkerboard:quad:2", "--potential 2=1/R2")).hasSize(1);
        assertThatThrownBy(() -> warnings("checkerboard:quad:2", "--diffusion 1=x*y"))
                .isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eigen square:quad:3 --density 1+(x>0.5)                   | The density
            solve square:quad:3 --source x>0.5                        | The source
            solve square:quad:3 --source 0 --exact abs(x-0.5)         | The exact solution
            study square:quad --sizes 3,5 --count 1 --diffusion 1+(x>0.5) | The diffusion
            """)
    void everyCommandGivesTheWarning(String command, String expected) {
        assertThat(Run.of(command).err()).contains(expected).contains("near (0.5,");
    }
}
