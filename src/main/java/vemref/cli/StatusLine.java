package vemref.cli;

import java.io.PrintWriter;
import vemref.base.Progress;

/** Shows progress in one line of a terminal, which it clears at the end. Elsewhere it shows nothing. */
final class StatusLine implements Progress, AutoCloseable {
    private static final int BAR = 20;
    private static final int WIDTH = 79;

    private final PrintWriter err;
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
