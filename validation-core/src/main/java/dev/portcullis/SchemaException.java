package dev.portcullis;

/** The schema is wrong. The message says where, what is wrong, and how to put it right. */
public final class SchemaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String location;
    private final String problem;
    private final String remedy;

    /**
     * Creates the exception.
     *
     * @param location the field, or the path inside the schema; may be empty
     * @param problem a sentence that says what is wrong
     * @param remedy a sentence that says what to do
     */
    public SchemaException(String location, String problem, String remedy) {
        super((location.isEmpty() ? "" : location + ": ") + problem + " " + remedy);
        this.location = location;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** Returns the field, or the path inside the schema; empty if the mistake concerns the whole. */
    public String location() {
        return location;
    }

    /** Returns the sentence that says what is wrong. */
    public String problem() {
        return problem;
    }

    /** Returns the sentence that says what to do. */
    public String remedy() {
        return remedy;
    }
}
