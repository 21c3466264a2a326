package vemref.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import vemref.base.Progress;

/** Shows progress in one line of a terminal, which it clears at the end. Elsewhere it shows nothing. */
final class StatusLine implements Progress, AutoCloseable {
    private static final int BAR = 20;
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final Set<String> printed = new HashSet<>();
    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private final boolean terminal = Boolean.getBoolean("vem.terminal");

    StatusLine(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void report(String step, int done, int total) {
        int filled = total == 0 ? 0 : Math.min(BAR, BAR * done / total);
        String bar =
                total == 0 ? "" : "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + done + "/" + total + " ";
        show(bar + step);
    }

    /** Prints each warning once. */
    @Override
    public synchronized void warn(String warning) {
        if (printed.add(warning)) {
            show("");
            err.println("warning: " + warning);
            err.flush();
        }
    }

    @Override
    public void close() {
        show("");
    }

    private synchronized void show(String line) {
        if (terminal) {
            err.print("\r\033[K" + line.substring(0, Math.min(WIDTH, line.length())));
            err.flush();
        }
    }
}
