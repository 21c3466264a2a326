package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import vemref.cli.Main;

/** One run of the command line, in this process. */
public record Run(String command, int status, String out, String err) {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    /** Runs the arguments, which are split as a shell would split whole words in quotes. */
    public static Run of(String arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words = WORD.matcher(arguments)
                .results()
                .map(word -> word.group(3) != null ? word.group(3) : word.group(word.group(1) != null ? 1 : 2))
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run("./vem " + arguments, status, out.toString(), err.toString());
    }

    /** The eigenvalues that {@code eigen} prints for the arguments. */
    public static List<BigDecimal> eigenvalues(String arguments) {
        return of("eigen " + arguments + " --json").numbers("eigenvalues");
    }

    /** The JSON of a run that succeeded. */
    public JsonNode json() {
        assertThat(status).as("%s%n%s", command, err).isZero();
        try {
            return new ObjectMapper().readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError(command + " printed no JSON: " + out, e);
        }
    }

    /** A real number of the JSON, which must be a string. */
    public BigDecimal number(String field) {
        return new BigDecimal(json().get(field).textValue());
    }

    /** A list of real numbers of the JSON, which must be strings. */
    public List<BigDecimal> numbers(String field) {
        var numbers = new ArrayList<BigDecimal>();
        json().get(field).forEach(entry -> numbers.add(new BigDecimal(entry.textValue())));
        return numbers;
    }
}
