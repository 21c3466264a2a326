package vemref.task.check.conventions;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.Lazy;
import vemref.element.Method;
import vemref.number.Arithmetic;
import vemref.task.check.read.CellSubmission;

/** Our spaces on the other code's cell in one arithmetic, each computed when it is first asked for. It is thread-safe. */
public final class Models<T> {
    private final Arithmetic<T> ar;
    private final CellSubmission submission;
    private final Map<Method, Lazy<Model<T>>> known = new ConcurrentHashMap<>();

    public Models(Arithmetic<T> ar, CellSubmission submission) {
        this.ar = ar;
        this.submission = submission;
    }

    public CellSubmission submission() {
        return submission;
    }

    public Model<T> get(Method space) {
        return known.computeIfAbsent(
                        space,
                        key -> new Lazy<>(() ->
                                new Model<>(ar, submission, submission.cell().unit(), space)))
                .get();
    }
}
