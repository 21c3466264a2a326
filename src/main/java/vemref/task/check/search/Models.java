package vemref.task.check.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.Lazy;
import vemref.element.Method;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.task.check.read.CellSubmission;

/** Our spaces on the other code's cell in one arithmetic, each computed when it is first asked for. It is thread-safe. */
public record Models<T>(Arithmetic<T> ar, CellSubmission submission, Map<Method, Lazy<Model<T>>> known) {
    public Models(Arithmetic<T> ar, CellSubmission submission) {
        this(ar, submission, new ConcurrentHashMap<>());
    }

    public Model<T> get(Method space) {
        Cell cell = submission.cell().unit.cell();
        return known.computeIfAbsent(space, key -> new Lazy<>(() -> new Model<>(ar, submission, cell, key)))
                .get();
    }
}
