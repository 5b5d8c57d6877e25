package dev.portcullis.spring.unloading;

import java.util.HashSet;
import java.util.List;

/**
 * Stands for the next deployment. The JDK's {@code ObjectMethods} remembers the last record whose {@code equals},
 * {@code hashCode} or {@code toString} it linked, whoever's it is, until it links another.
 */
public class Successor {
    private record Marker(String name) {}

    public final String linked = new HashSet<>(List.of(new Marker("a"), new Marker("a"))).toString();
}
