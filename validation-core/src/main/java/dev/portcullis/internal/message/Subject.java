package dev.portcullis.internal.message;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import java.util.Map;

/** The phrases by which a sentence names a field, such as "the first name", "item 2 of the list" or "the key "x"". */
final class Subject {
    private Subject() {}

    /** The failing value as a sentence's subject. {@code anyNumber} says that the verb also fits a plural. */
    static String of(Failure failure, Labels labels, Bundle bundle, boolean anyNumber) {
        Labels.Name name = labels.own();
        if (failure.complaint().target() == Complaint.Target.KEY
                && !failure.path().segments().isEmpty()) {
            Object key = failure.path().segments().get(failure.path().segments().size() - 1);
            return bundle.phrase("subject.key", Map.of("name", ValueText.printable(Path.shorten(key.toString()))));
        }
        return switch (name.role()) {
            case ROOT -> bundle.text("subject.root");
            case ITEM -> item(name, bundle);
            case ENTRY -> bundle.phrase("subject.field", Map.of("name", requireNonNull(name.spelling())));
            case FIELD ->
                takesArticle(name.text(), anyNumber, bundle)
                        ? "the " + name.text()
                        : bundle.phrase("subject.field", Map.of("name", name.text()));
        };
    }

    /** A list's name is not split into words, since it may be a key that the client chose. */
    private static String item(Labels.Name name, Bundle bundle) {
        String spelling = name.spelling();
        if (spelling == null && name.text().isEmpty()) {
            return bundle.phrase("subject.root_item", Map.of("position", name.position()));
        }
        String list = spelling == null ? reference(name.text(), bundle) : quoted(spelling, bundle);
        return bundle.phrase("subject.item", Map.of("position", name.position(), "list", list));
    }

    /** Another field within a sentence. */
    static String reference(String label, Bundle bundle) {
        return takesArticle(label, false, bundle) ? "the " + label : quoted(label, bundle);
    }

    static String quoted(String label, Bundle bundle) {
        return bundle.phrase("subject.other", Map.of("name", label));
    }

    /** Only English can use a label as a noun. The other languages would have to know its gender. */
    private static boolean takesArticle(String label, boolean anyNumber, Bundle bundle) {
        return bundle.locale().getLanguage().equals("en")
                && EnglishNouns.isNoun(label)
                && (anyNumber || !EnglishNouns.mayBePlural(label));
    }
}
