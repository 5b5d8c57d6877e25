package dev.portcullis.sample.playground;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Indented JSON of a bounded length. Defaults can make the normalized data far longer than what was typed. */
final class Printout extends Writer {
    private static final int LONGEST = 100_000;
    private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");
    private static final ObjectWriter JSON = JsonMapper.shared()
            .writer()
            .with(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                            .withObjectEmptySeparator("")
                            .withArrayEmptySeparator(""))
                    .withObjectIndenter(INDENT)
                    .withArrayIndenter(INDENT));

    private final StringBuilder text = new StringBuilder();

    private Printout() {}

    static String of(@Nullable Object value) {
        Printout out = new Printout();
        try {
            JSON.writeValue(out, value);
            return out.text.toString();
        } catch (JacksonException tooLongOrDeep) {
            return out.text + "\n… (shortened)";
        }
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        if (text.length() + length > LONGEST) {
            throw new IOException("The printout is full.");
        }
        text.append(characters, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
