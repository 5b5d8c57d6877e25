package dev.portcullis.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.spring.manual.Page;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** The manual's table, the metadata for IDEs and the record that is bound describe the same properties. */
class PropertyTableTest {

    /** Read from the property sources themselves, or by a condition. */
    private static final Set<String> NOT_BOUND =
            Set.of("portcullis.schemas", "portcullis.rulesets", "portcullis.openapi.enabled");

    private static Map<String, String> documentedDefaults() {
        Map<String, String> defaults = new TreeMap<>();
        Page.named("spring.md").table("Property").forEach(row -> defaults.put(row.get(0), row.get(1)));
        return defaults;
    }

    /** One member of each property's metadata. Every library has a file of this name, so it is read from the sources. */
    private static Map<String, String> metadata(String member) {
        Map<String, String> members = new TreeMap<>();
        JsonMapper.shared()
                .readTree(Path.of("src/main/resources/META-INF/spring-configuration-metadata.json"))
                .path("properties")
                .forEach(property -> members.put(
                        property.path("name").asString(), property.path(member).asString("")));
        return members;
    }

    private static Map<String, String> boundTypes(String prefix, Class<?> type) {
        Map<String, String> types = new TreeMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(component.getName());
            Class<?> raw = ClassUtils.resolvePrimitiveIfNecessary(component.getType());
            if (raw.isRecord()) {
                types.putAll(boundTypes(name, raw));
            } else {
                types.put(
                        name,
                        component.getType().isPrimitive()
                                ? raw.getName()
                                : component.getGenericType().getTypeName());
            }
        }
        return types;
    }

    @Test
    void theTableAndTheMetadataHaveTheSameNamesAndDefaults() {
        assertThat(documentedDefaults()).isEqualTo(metadata("defaultValue"));
        assertThat(metadata("description").values()).allMatch(description -> description.endsWith("."));
    }

    @Test
    void theMetadataHasTheNamesAndTypesThatAreBound() {
        Map<String, String> types = metadata("type");

        assertThat(types).containsKeys(NOT_BOUND.toArray(String[]::new));
        types.keySet().removeAll(NOT_BOUND);
        assertThat(types).isEqualTo(boundTypes("portcullis", PortcullisProperties.class));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"hosts=0", "memory=512KB", "memory-wait=2h", "memory-wait=-1", "memory-queue=-1", "spool=-1"})
    void aWrongLimitIsNamed(String setting) {
        String[] parts = ("portcullis.limits." + setting).split("=", -1);
        assertThatThrownBy(() -> PortcullisProperties.of(new MockEnvironment().withProperty(parts[0], parts[1])))
                .hasStackTraceContaining(parts[0] + " must");
    }

    @Test
    void settingEachDocumentedDefaultChangesNothing() {
        MockEnvironment spelledOut = new MockEnvironment();
        documentedDefaults().forEach((name, value) -> {
            if (!value.isEmpty()) {
                spelledOut.setProperty(name, value);
            }
        });

        assertThat(PortcullisProperties.of(spelledOut)).isEqualTo(PortcullisProperties.of(new MockEnvironment()));
    }
}
