package example.dropin;

/** Which of the two builds of an application is running. */
public final class Build {
    public static final String PROPERTY = "validation";
    public static final boolean PORTCULLIS = System.getProperty(PROPERTY).equals("portcullis");

    private Build() {}
}
