package dev.portcullis.internal.jsonschema;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URI reference, resolved as RFC 3986 says. {@link java.net.URI} follows an older standard, and cannot resolve against
 * {@code urn:} or {@code classpath:} names.
 */
record Address(
        @Nullable String scheme,
        @Nullable String authority,
        String path,
        @Nullable String query,
        String fragment) {
    private static final Pattern PARTS =
            Pattern.compile("(?s)(?:([^:/?#]+):)?(?://([^/?#]*))?([^?#]*)(?:\\?([^#]*))?(?:#(.*))?");

    static Address of(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            throw new IllegalStateException("The pattern of RFC 3986 matches any text.");
        }
        String scheme = parts.group(1) == null ? null : parts.group(1).toLowerCase(Locale.ROOT);
        String authority = parts.group(2);
        String path = parts.group(3);
        // Each local resource gets one spelling, so that it is read once.
        if ("classpath".equals(scheme)) {
            path = (authority == null || authority.isEmpty() ? "" : "/" + authority)
                    + (path.startsWith("/") ? "" : "/")
                    + path;
            authority = null;
        } else if ("file".equals(scheme) && "".equals(authority)) {
            authority = null;
        } else if ("file".equals(scheme) && authority == null && !path.startsWith("/")) {
            String directory = java.nio.file.Path.of("").toUri().getRawPath();
            path = directory + (directory.endsWith("/") ? "" : "/") + path;
        }
        return new Address(scheme, authority, path, parts.group(4), Objects.requireNonNullElse(parts.group(5), ""));
    }

    Address resolve(String reference) {
        Address other = of(reference);
        if (other.scheme != null || other.authority != null) {
            return new Address(
                    other.scheme == null ? scheme : other.scheme,
                    other.authority,
                    withoutDots(other.path),
                    other.query,
                    other.fragment);
        }
        if (other.path.isEmpty()) {
            return new Address(scheme, authority, path, other.query == null ? query : other.query, other.fragment);
        }
        String folder = authority != null && path.isEmpty() ? "/" : path.substring(0, path.lastIndexOf('/') + 1);
        String joined = other.path.startsWith("/") ? other.path : folder + other.path;
        return new Address(scheme, authority, withoutDots(joined), other.query, other.fragment);
    }

    private static String withoutDots(String path) {
        boolean absolute = path.startsWith("/");
        String[] segments = path.substring(absolute ? 1 : 0).split("/", -1);
        Deque<String> kept = new ArrayDeque<>();
        for (int i = 0; i < segments.length; i++) {
            if (segments[i].equals("..")) {
                kept.pollLast();
            }
            boolean dots = segments[i].equals("..") || segments[i].equals(".");
            if (!dots || i == segments.length - 1) {
                kept.add(dots ? "" : segments[i]);
            }
        }
        return (absolute ? "/" : "") + String.join("/", kept);
    }

    /** The address without its fragment. */
    String document() {
        return (scheme == null ? "" : scheme + ":")
                + (authority == null ? "" : "//" + authority)
                + path
                + (query == null ? "" : "?" + query);
    }

    /** Undoes percent escapes. A percent sign that starts none stands for itself. */
    static String decode(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
