package vemref;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import vemref.files.WholeFile;

/** Records how each statement's tests ended, for the report, in the file that the property vem.statements names. */
public final class StatementLog implements TestExecutionListener {
    /** One for the whole process, which may run several test plans. */
    private static final Map<String, String> OUTCOMES = new TreeMap<>();

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        record(test, "skipped");
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        record(
                test,
                switch (result.getStatus()) {
                    case SUCCESSFUL -> "passed";
                    case ABORTED -> "skipped";
                    case FAILED -> "failed";
                });
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        String file = System.getProperty("vem.statements");
        if (file != null) {
            Map<String, String> titles = Statements.titles();
            var table = new StringBuilder("statement\ttitle\ttest\toutcome\n");
            OUTCOMES.forEach((key, outcome) -> {
                String[] parts = key.split("\t", 2);
                table.append(String.join("\t", parts[0], titles.getOrDefault(parts[0], ""), parts[1], outcome))
                        .append('\n');
            });
            WholeFile.write(Path.of(file), table.toString());
        }
    }

    /** A method with many cases counts once, with its worst outcome. */
    private static synchronized void record(TestIdentifier test, String outcome) {
        if (test.getSource().orElse(null) instanceof MethodSource source) {
            String name = source.getJavaClass().getSimpleName() + "." + source.getMethodName();
            for (String statement : Statements.namedBy(source.getJavaClass(), source.getJavaMethod())) {
                OUTCOMES.merge(
                        statement + "\t" + name,
                        outcome,
                        (old, now) -> old.equals("failed") || now.equals("passed") ? old : now);
            }
        }
    }
}
