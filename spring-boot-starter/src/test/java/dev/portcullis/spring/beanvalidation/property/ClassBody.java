package dev.portcullis.spring.beanvalidation.property;

import java.util.LinkedHashMap;
import java.util.Map;

/** The members of a generated class, and how to fill the fields of its objects. */
final class ClassBody {
    private final StringBuilder source = new StringBuilder();
    private final Map<String, TypeUse.Maker> fields = new LinkedHashMap<>();

    void add(String member) {
        source.append("    ").append(member).append('\n');
    }

    void field(String declaration, String name, TypeUse.Maker maker) {
        add("private " + declaration + " " + name + ";");
        fields.put(name, maker);
    }

    void getter(String declaration, String getter, String result) {
        add("public " + declaration + " " + getter + "() { return " + result + "; }");
    }

    void fill(Object bean, ObjectGraph graph) {
        fields.forEach((name, maker) -> Reflection.set(bean, name, maker.make(graph)));
    }

    /** The source, with its braces. */
    @Override
    public String toString() {
        return " {\n" + source + "}\n";
    }
}
