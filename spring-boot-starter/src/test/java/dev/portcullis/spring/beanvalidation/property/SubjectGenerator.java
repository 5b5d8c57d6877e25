package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.groups.Default;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Draws one subject: a bean, or a service with a constrained method. */
final class SubjectGenerator {
    private static final int VALUES = 24;

    /** The name of its node in a path. */
    private static final String RETURN_VALUE = "<return value>";

    private final Dice dice;
    private final SourceFile file = new SourceFile();
    private final GroupUse groupUse;
    private final AnnotationGenerator annotations;
    private final BeanGenerator beans;

    SubjectGenerator(Dice dice) {
        this.dice = dice;
        this.groupUse =
                dice.percent(55) ? GroupUse.NONE : dice.percent(70) ? GroupUse.GROUPS : GroupUse.CONVERSION_TO_SEQUENCE;
        this.annotations = new AnnotationGenerator(dice, file, groupUse);
        this.beans = new BeanGenerator(dice, file, annotations);
    }

    Subject draw(String name) {
        Calls calls = dice.percent(22) ? service() : bean();
        return file.toSubject(name, classes -> {
            List<List<Class<?>>> requests = groupRequests(classes);
            List<Call> all = new ArrayList<>();
            for (int i = 0; i < VALUES; i++) {
                requests.forEach(groups ->
                        all.addAll(calls.make(new ObjectGraph(dice, classes, groupUse.mayReachABeanTwice()), groups)));
            }
            return all;
        });
    }

    private List<List<Class<?>>> groupRequests(Subject.Classes classes) {
        List<List<Class<?>>> requests = new ArrayList<>();
        requests.add(List.of());
        if (groupUse != GroupUse.NONE) {
            List<List<Class<?>>> comparable =
                    Groups.REQUESTS.stream().filter(this::isComparable).toList();
            requests.add(dice.pick(comparable));
            requests.add(dice.pick(comparable));
            beans.interfaces().stream().limit(1).forEach(name -> requests.add(List.of(classes.named(name))));
        }
        return requests;
    }

    /** Leaves out two cases in which Hibernate Validator is wrong or erratic. */
    private boolean isComparable(List<Class<?>> groups) {
        // At the Default step of a sequence, it descends from a class that has its own sequence with the last group
        // that it ran of that one, in place of Default. So it skips constraints further in.
        if (groups.contains(Groups.DefaultFirst.class) && file.contains("@GroupSequence")) {
            return false;
        }
        // A step of a sequence may fail on a constraint that a group beside it has reported already. It then stops or
        // goes on, depending on whether it notices the repeat. Converted groups bring that about.
        if (groups.contains(Default.class) && groups.contains(Groups.Staged.class)) {
            return !file.contains("@ConvertGroup");
        }
        boolean defaultAndMore = groups.contains(Default.class) || groups.contains(Groups.Complete.class);
        return !(defaultAndMore && groupUse == GroupUse.CONVERSION_TO_SEQUENCE);
    }

    private Calls bean() {
        TypeUse root = beans.bean();
        return (graph, groups) -> List.of(new Call.Bean(root.maker().make(graph), groups));
    }

    private Calls service() {
        String method = file.newName("method");
        Set<Feature> features = file.featuresOf(method);
        List<TypeUse> types = new ArrayList<>();
        StringJoiner annotated = new StringJoiner(",\n        ", method + "(\n        ", ")");
        StringJoiner bare = new StringJoiner(", ", method + "(", ")");
        for (int count = dice.between(1, 3); count > 0; count--) {
            String parameter = file.newName("p");
            file.featuresOf(parameter).add(Feature.PARAMETER);
            TypeUse type = beans.typesFor(parameter).member();
            types.add(type);
            annotated.add(type.declaration() + " " + parameter);
            bare.add(type.bare() + " " + parameter);
        }
        file.featuresOf(RETURN_VALUE).add(Feature.RETURN_VALUE);
        TypeUse result = beans.typesFor(RETURN_VALUE).member();
        String crossParameter = types.size() > 1 && dice.percent(70) ? annotations.crossParameter(features) : "";
        String signature = crossParameter + result.declaration() + " " + annotated;

        boolean inherited = dice.percent(40);
        if (inherited) {
            features.add(Feature.INHERITED_METHOD);
            file.declare("public interface Api {\n    " + signature + ";\n}\n");
        }
        file.declare("public static class Service%s {\n    public %s { throw new AssertionError(); }\n}\n"
                .formatted(inherited ? " implements Api" : "", inherited ? result.bare() + " " + bare : signature));
        String declaring = inherited && dice.percent(50) ? "Api" : "Service";

        return (graph, groups) -> {
            Object service = Reflection.instantiate(graph.classNamed("Service"));
            Method called = graph.classNamed(declaring).getDeclaredMethods()[0];
            List<Object> arguments =
                    types.stream().map(type -> type.maker().make(graph)).toList();
            return List.of(
                    new Call.Parameters(service, called, arguments, groups),
                    new Call.ReturnValue(service, called, result.maker().make(graph), groups));
        };
    }

    /** Makes a value and the calls that check it. */
    private interface Calls {
        List<Call> make(ObjectGraph graph, List<Class<?>> groups);
    }
}
