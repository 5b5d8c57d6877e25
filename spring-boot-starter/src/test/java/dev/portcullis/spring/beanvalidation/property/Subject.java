package dev.portcullis.spring.beanvalidation.property;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One generated source file and the calls to make with its classes.
 *
 * @param name the top-level class, in which the others are nested
 * @param features those of each property, parameter and method, by its name
 * @param calls makes the values, once the source is compiled
 */
record Subject(
        String name, String declarations, Map<String, Set<Feature>> features, Function<Classes, List<Call>> calls) {
    private static final String IMPORTS = """
            import dev.portcullis.spring.beanvalidation.property.*;
            import dev.portcullis.spring.beanvalidation.property.Groups.*;
            import jakarta.validation.*;
            import jakarta.validation.constraints.*;
            import jakarta.validation.constraintvalidation.*;
            import jakarta.validation.groups.*;
            import jakarta.validation.valueextraction.Unwrapping;
            import java.lang.annotation.*;
            import java.math.*;
            import java.sql.Timestamp;
            import java.time.*;
            import java.time.chrono.*;
            import java.util.*;
            import org.hibernate.validator.constraints.Length;
            import org.hibernate.validator.constraints.Range;
            import org.hibernate.validator.constraints.URL;
            import org.hibernate.validator.constraints.UUID;
            import org.hibernate.validator.constraints.UniqueElements;
            """;

    /** Finds a nested class of the subject by its simple name. */
    interface Classes {
        Class<?> named(String name);
    }

    boolean uses(Feature feature) {
        return features.values().stream().anyMatch(each -> each.contains(feature));
    }

    String source() {
        return IMPORTS + "public class " + name + " {\n" + declarations + "}\n";
    }
}
