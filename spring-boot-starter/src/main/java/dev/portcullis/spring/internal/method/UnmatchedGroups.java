package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.Groups;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports a group that a method chooses though no rule is in it, and one with rules that no method chooses. */
final class UnmatchedGroups {

    private final NamedSchemas schemas;
    private final Settings settings;
    private final DoubtfulRules doubts;

    /** Each group that has rules, with the first type in which they were found. */
    private final Map<Class<?>, String> declared = new LinkedHashMap<>();

    private final Set<Groups> choices = new HashSet<>();

    UnmatchedGroups(NamedSchemas schemas, Settings settings, DoubtfulRules doubts) {
        this.schemas = schemas;
        this.settings = settings;
        this.doubts = doubts;
    }

    /** Reports what one method chooses in vain, and notes its groups for {@link #reportUnchosen}. */
    void report(MethodPlan plan) {
        ValidatedMethod method = plan.method();
        Set<Class<?>> inSchemas = inNamedSchemas(method);
        ArgumentConstraints constraints = plan.constraints();
        if (constraints != null && method.requested().rules()) {
            inSchemas.addAll(constraints.knownGroups());
        }
        Set<Class<?>> inAnyInput = new HashSet<>(inSchemas);
        Set<Integer> seen = new HashSet<>();
        for (Input input : plan.inputs()) {
            if (!seen.add(input.index())) {
                continue;
            }

            // The inputs for a Pageable's request parameters have types of their own, without its @Rules.
            DeclaredType type = input.paging() == null
                    ? input.type()
                    : DeclaredType.of(method.method(), input.index(), method.owner());
            BodyContract body = plan.body(input);
            TypedPosition position = body == null ? JavaTypes.position(type) : body.root();
            Set<Class<?>> inInput = Groups.declaredIn(position);
            inInput.forEach(group -> declared.putIfAbsent(group, type.toString()));
            choices.add(ChosenGroups.of(method, input.index()));
            inInput.addAll(inSchemas);
            inAnyInput.addAll(inInput);
            report(method, ChosenGroups.in(method.onParameters().get(input.index())), inInput, input.name());
        }
        report(method, ChosenGroups.in(method.onMethod()), inAnyInput, "");
    }

    private void report(ValidatedMethod method, List<Class<?>> chosen, Set<Class<?>> withRules, String location) {
        if (!chosen.isEmpty()) {
            doubts.inMethod(method.toString(), () -> {
                new Groups(chosen).doubtUnmatched(withRules, location);
                return chosen;
            });
        }
    }

    /** A named schema may be a {@code Schema.type}, whose rules the method's groups choose among too. */
    private Set<Class<?>> inNamedSchemas(ValidatedMethod method) {
        Set<Class<?>> groups = new LinkedHashSet<>();
        for (String name : method.schemaNames()) {
            SchemaDefinition.of(schemas.get(Doubts.unheard(() -> PropertyPlaceholders.inName(name, settings))))
                    .types()
                    .at(PathPattern.ROOT)
                    .forEach(type -> groups.addAll(Groups.declaredIn(type)));
        }
        return groups;
    }

    /** It follows {@link #report} for all of an application's methods. */
    void reportUnchosen() {
        declared.forEach((group, type) -> {
            if (!Groups.isDefault(group) && choices.stream().noneMatch(choice -> choice.includes(group))) {
                doubts.add(new SchemaException(
                        type,
                        "The @Rules of the group " + group.getSimpleName()
                                + " are never checked, because no method chooses it.",
                        "Write @Validate(groups = " + group.getSimpleName() + ".class) where they should apply."));
            }
        });
    }
}
