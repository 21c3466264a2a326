package vemref.mesh.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.SourceFile;
import vemref.files.WholeFile;
import vemref.output.Templates;

/** The formats that are recognised but not read. They are listed in {@code foreign-formats.tsv}. */
final class ForeignFormat {
    private static final int HEAD_BYTES = 2048;

    private ForeignFormat() {}

    /** Refuses a file whose content or, failing that, whose extension is of one of these formats. */
    static void refuse(SourceFile source) {
        byte[] bytes = source.bytes();
        String head = new String(bytes, 0, Math.min(HEAD_BYTES, bytes.length), StandardCharsets.ISO_8859_1);
        String extension = WholeFile.extension(source.path());
        String table = Templates.resource(ForeignFormat.class, "foreign-formats.tsv");
        List<String[]> rows =
                table.lines().skip(1).map(row -> row.split("\t", -1)).toList();
        Stream<String[]> marked = rows.stream()
                .filter(row -> !row[2].isEmpty()
                        && Pattern.compile("(?m)" + row[2]).matcher(head).find());
        Stream<String[]> named = rows.stream().filter(row -> !extension.isEmpty() && extension.matches(row[1]));
        Stream.concat(marked, named).findFirst().ifPresent(row -> {
            throw new InputException(row[0] + " files are not read. Convert this one with: "
                    + row[3].replace("FILE", source.path().toString()));
        });
    }
}
