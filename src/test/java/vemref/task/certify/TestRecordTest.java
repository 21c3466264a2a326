package vemref.task.certify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;

@Checks("I2")
class TestRecordTest {
    @Test
    void aStatementHasTheWorstOutcomeOfItsTestsThatRan(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("statements.tsv"), """
                statement\ttitle\ttest\toutcome
                M1\tOne\tA.a\tpassed
                M1\tOne\tA.b\tskipped
                P1\tTwo\tB.a\tpassed
                P1\tTwo\tB.b\tfailed
                S1\tThree\tC.a\tskipped
                """);
        List<Claim> claims = TestRecord.read(Optional.of(file)).claims();
        assertThat(claims)
                .extracting(Claim::verdict)
                .containsExactly(Verdict.PASSED, Verdict.FAILED, Verdict.NOT_CHECKED);
        assertThat(claims.get(0).evidence()).contains("Skipped: A.b");
        assertThat(claims.get(1).evidence()).contains("Failed: B.b");
    }

    @Test
    void anUnknownOutcomeFailsAndAnEmptyRecordIsNotChecked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("statements.tsv"), "header\nM1\tOne\tA.a\tpassed\nM1\tOne\tA.b\taborted\n");
        assertThat(TestRecord.read(Optional.of(file)).claims())
                .containsExactly(new Claim("M1", "One", Verdict.FAILED, "1 of 2 tests passed. Failed: A.b."));
        for (Optional<Path> none : List.of(Optional.of(Files.writeString(file, "header\n")), Optional.<Path>empty())) {
            assertThat(TestRecord.read(none).claims())
                    .extracting(Claim::verdict)
                    .containsExactly(Verdict.NOT_CHECKED);
        }
    }
}
