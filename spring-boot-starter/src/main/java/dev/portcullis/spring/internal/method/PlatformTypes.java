package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.type.Frameworks;
import java.lang.reflect.Proxy;

/** Knows the types that can't be an application's own. A package says nothing: an application may use any. */
public final class PlatformTypes {

    private PlatformTypes() {}

    /** Whether the JDK defines a class, which then can't refer to Portcullis. */
    public static boolean isJdk(Class<?> type) {
        String module = type.getModule().getName();
        return module != null && (module.startsWith("java.") || module.startsWith("jdk.")) && !Proxy.isProxyClass(type);
    }

    /** Whether a type is the JDK's, or a framework's. Neither holds rules or a client's fields. */
    public static boolean contains(Class<?> type) {
        return isJdk(type) || Frameworks.owns(type);
    }
}
