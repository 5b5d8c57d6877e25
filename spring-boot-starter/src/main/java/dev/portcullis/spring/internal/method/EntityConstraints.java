package dev.portcullis.spring.internal.method;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.ManagedType;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Warns of JPA entities with constraints when no provider is left that JPA could ask before it saves them. */
public final class EntityConstraints implements SmartInitializingSingleton {
    private static final Log LOG = LogFactory.getLog(EntityConstraints.class);
    private static final String MODE = "jakarta.persistence.validation.mode";

    private final ObjectProvider<EntityManagerFactory> factories;

    public EntityConstraints(ObjectProvider<EntityManagerFactory> factories) {
        this.factories = factories;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<String> names = factories.stream()
                .filter(factory -> !"none"
                        .equalsIgnoreCase(String.valueOf(factory.getProperties().get(MODE))))
                .flatMap(factory -> Stream.concat(
                        factory.getMetamodel().getEntities().stream(),
                        factory.getMetamodel().getEmbeddables().stream()))
                .map(ManagedType::getJavaType)
                .filter(type -> type != null
                        && JakartaAnnotations.ofClass(type).values().stream()
                                .anyMatch(each -> each.constraint() != null))
                .map(Class::getSimpleName)
                .distinct()
                .sorted()
                .toList();
        if (!names.isEmpty()) {
            LOG.warn("No Bean Validation provider is on the class path, so JPA saves these classes without checking"
                    + " their constraints: " + String.join(", ", names) + ". Add spring-boot-starter-validation, or"
                    + " set spring.jpa.properties." + MODE + "=none if that is meant.");
        }
    }
}
