package vemref.task.certify.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;

/** Tries the judge: each planted fault must make an experiment of the certificate fail, with no help from a unit test. */
@Checks("I2")
class FaultInjectionIT {
    static List<Fault> quick() {
        return Fault.QUICK;
    }

    static List<Fault> others() {
        return Fault.OTHERS;
    }

    @ParameterizedTest
    @MethodSource("quick")
    void aFaultFailsItsClaim(Fault fault, @TempDir Path folder) throws IOException, ReflectiveOperationException {
        assertThat(new FaultyProgram(fault, folder).judge(fault.claim())).startsWith("failed: ");
    }

    @ParameterizedTest
    @Tag("thorough")
    @MethodSource("others")
    void soDoesEveryOtherFault(Fault fault, @TempDir Path folder) throws IOException, ReflectiveOperationException {
        aFaultFailsItsClaim(fault, folder);
    }

    @Test
    void aChangeThatIsNoFaultPasses(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        Fault fault = Fault.QUICK.get(0);
        var none = new Fault("", "", fault.file(), fault.right(), fault.right(), fault.claim());
        assertThat(new FaultyProgram(none, folder).judge(none.claim())).startsWith("passed: ");
    }

    @Test
    void everyFaultStillFitsItsSource() throws IOException {
        for (Fault fault : Fault.all()) {
            assertThat(fault.source()).contains(fault.wrong());
        }
    }

    @Test
    void theManualListsExactlyTheseFaults() throws IOException {
        assertThat(Files.readString(Path.of("spec", "testing.md")))
                .contains(Fault.all().stream().map(Fault::row).collect(Collectors.joining("\n", "--- |\n", "\n\n")));
    }
}
