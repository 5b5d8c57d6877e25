package dev.portcullis.internal.rules;

import java.util.function.Supplier;

/** An optional dependency that some rules need. */
enum Library {
    LIBPHONENUMBER("com.googlecode.libphonenumber:libphonenumber"),
    TIKA("org.apache.tika:tika-core");

    private final String artifact;

    Library(String artifact) {
        this.artifact = artifact;
    }

    /**
     * Creates something that is built on the library. Trying, unlike looking for a class by name, also works in a native
     * image.
     *
     * @param remedy what to do if the library refuses an argument of the rule
     */
    <T> T use(Site site, Supplier<T> create, String remedy) {
        try {
            return create.get();
        } catch (NoClassDefFoundError missing) {
            throw site.mistake("needs a library that is not on the class path", "Add the dependency " + artifact + ".");
        } catch (IllegalArgumentException refused) {
            throw site.mistake("cannot be used: " + refused.getMessage(), remedy);
        }
    }
}
