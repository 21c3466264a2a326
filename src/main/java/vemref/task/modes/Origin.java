package vemref.task.modes;

import java.util.List;
import vemref.output.Page;
import vemref.output.Text;

/**
 * Where a result comes from.
 *
 * @param mesh the mesh's name, for headings
 * @param command the command that gives the result; empty if there is none, as for a mesh from a caller's arrays
 */
public record Origin(String mesh, String command) {
    /** With more arguments, if there is a command. */
    public Origin with(String arguments) {
        return new Origin(mesh, command.isEmpty() ? "" : (command + " " + arguments).strip());
    }

    /** Puts the command and the warnings at the top of a page. */
    void open(Page page, List<String> warnings) {
        if (!command.isEmpty()) {
            page.opening().command(command);
        }
        warnings.forEach(warning -> page.opening().note(Text.plain(warning)));
    }
}
