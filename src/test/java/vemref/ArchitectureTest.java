package vemref;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.number.tuned.lanes.Lanes;

@Checks("I3")
@Tag("checks")
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Vem.class.getProtectionDomain().getCodeSource().getLocation());

    private static final List<String> ORDER = List.of(
            "vemref.proof..",
            "vemref.base..",
            "vemref.number..",
            "vemref.formula..",
            "vemref.option..",
            "vemref.files..",
            "vemref.output..",
            "vemref.sparse..",
            "vemref.mesh..",
            "vemref.polynomial..",
            "vemref.element..",
            "vemref.problem..",
            "vemref.task..",
            "vemref",
            "vemref.cli..");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        noClasses()
                .should()
                .resideOutsideOfPackages(ORDER.toArray(String[]::new))
                .check(SOURCE);
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                    .check(SOURCE);
        }
        slices().matching("vemref.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theScalarLibrariesStayInTheAdaptersAndThePublicInterface() {
        noClasses()
                .that()
                .resideOutsideOfPackages("vemref.number..", "vemref")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ejml..", "org.apfloat..")
                .check(SOURCE);
    }

    @Test
    void onlyTheTunedBackEndKnowsItsStorage() {
        noClasses()
                .that()
                .resideOutsideOfPackages("vemref.number.tuned..", "vemref.number.backend", "vemref.sparse..")
                .and()
                .doNotHaveSimpleName("Version")
                .should()
                .dependOnClassesThat(resideInAPackage("vemref.number.tuned..").and(not(equivalentTo(Lanes.class))))
                .check(SOURCE);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("vemref.cli..")
                .and()
                .doNotHaveFullyQualifiedName("vemref.proof.Checker")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(SOURCE);
    }
}
