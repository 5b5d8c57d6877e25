package dev.portcullis.internal.arguments;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.arguments.Parameter.Form;
import dev.portcullis.internal.compile.ParameterCleanups;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.WrapperParts;
import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.copy.Rebuilder;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.ResultingValue;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Noise;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.input.FailureMerger;
import dev.portcullis.internal.input.ParameterScope;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.jackson.DataBinder;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the arguments of one method must meet. They are checked as one map. It is immutable. */
public final class ArgumentsContract {

    private final List<Parameter> parameters;
    private final Names names;
    private final ArgumentTrees trees;
    private final Program rules;
    private final @Nullable Program types;
    private final ArgumentViolations violations;
    private final List<WrapperParts> wrappers;
    private final ParameterCleanups cleanups;
    private final DeclaredRules declared;

    /** For each parameter, whether it is a plain Iterable with rules for its items. */
    private final boolean[] iterated;

    /** The contract for parameters that have no other names. */
    public ArgumentsContract(SchemaCompiler compiler, List<Parameter> parameters, List<Schema> onMethod) {
        this(compiler, parameters, onMethod, Signature.NONE);
    }

    /** Compiles the contract, or throws a {@link SchemaException}. */
    public ArgumentsContract(
            SchemaCompiler compiler, List<Parameter> parameters, List<Schema> onMethod, Signature signature) {
        String[] all = parameters.stream().map(Parameter::name).toArray(String[]::new);
        this.parameters = List.copyOf(parameters);
        this.names = new Names(all, all);
        this.trees = new ArgumentTrees(compiler.settings(), parameters, onMethod, signature);
        this.cleanups = new ParameterCleanups(trees.rules());
        this.rules = compiler.program(trees.rules(), trees.cleanup());
        this.declared = new DeclaredRules(this.parameters, rules.tree(), trees.written());
        Node ofTypes = trees.types();
        this.types = ofTypes == null ? null : compiler.program(ofTypes);
        List<Wording> wordings = IntStream.rangeClosed(-1, all.length - 1)
                .mapToObj(index -> compiler.wording(trees.texts(index)))
                .toList();
        this.violations = new ArgumentViolations(
                this.parameters, names, wordings, compiler.settings().limits().errors());
        this.wrappers = parameters.stream().map(trees::wrapperParts).toList();
        this.iterated = new boolean[all.length];
        for (int i = 0; i < all.length; i++) {
            Parameter parameter = parameters.get(i);
            iterated[i] =
                    parameter.form() == Form.JAVA && parameter.type().raw() == Iterable.class && declared.hasRules(i);
        }
    }

    /**
     * Applies transforms, defaults and exclusions, and checks nothing. What cannot be rebuilt stays as it is, and so does
     * an entity.
     *
     * @param unchecked further values by name, which only the application's own steps read
     */
    public @Nullable Object[] normalize(@Nullable Object[] subjects, Map<String, ?> unchecked) {
        Members given = asMap(subjects);
        return arguments(subjects, given, prepare(given, unchecked).finish(), new ArrayList<>(), new EntityChanges());
    }

    /** Checks a call with Java values, and gives the violations to report. */
    public CheckedArguments check(@Nullable Object[] subjects) {
        return judge(subjects, Binding.NONE, Evaluation::check, true);
    }

    /** Checks the parameters of a request. Its other violations may explain these, so the {@link Noise} is still in them. */
    public CheckedArguments check(@Nullable Object[] subjects, Binding binding) {
        return judge(subjects, binding, Evaluation::check, false);
    }

    /** Checks, but passes over the rules that fail at some places: a parameter's index, and a path inside it. */
    public CheckedArguments checkExcept(
            @Nullable Object[] subjects, Binding binding, BiPredicate<Integer, Path> skipped) {
        return judge(
                subjects,
                binding,
                evaluation -> evaluation.checkOnly(failure -> {
                    List<Object> path = failure.sent().segments();
                    return path.isEmpty()
                            || !skipped.test(names.placeOf(path.get(0)), new Path(path.subList(1, path.size())));
                }),
                false);
    }

    private CheckedArguments judge(
            @Nullable Object[] passed, Binding binding, Function<Evaluation, Verdict> checking, boolean wholeCall) {
        @Nullable Object[] subjects = repeatable(passed);
        Members given = asMap(subjects);
        Evaluation evaluation = prepare(given, binding.unchecked());
        evaluation.holdTypedChecks();
        Verdict verdict = checking.apply(evaluation);
        List<Failure> unfit = new ArrayList<>(0);
        Object finished = evaluation.finishKeepingEntities();
        EntityChanges changes = finished == given ? EntityChanges.NONE : new EntityChanges();
        @Nullable Object[] arguments = arguments(subjects, given, finished, unfit, changes);
        Verdict ofTypes =
                types == null ? Verdict.VALID : changes.onTrial(() -> ofTypes(types, arguments, evaluation.prepared()));
        if (!ofTypes.failures().isEmpty() || !unfit.isEmpty()) {
            FailureMerger report = new FailureMerger(verdict, rules.tree(), trees.order());
            unfit.stream().filter(failure -> !report.explains(failure.path())).forEach(report::add);
            report.addOfType(ofTypes);
            verdict = report.verdict();
        }
        if (evaluation.hasTypedChecks() && !verdict.truncated()) {
            Verdict others = verdict;
            verdict = changes.onTrial(() -> withTypedChecks(others, evaluation, arguments, binding));
        }
        return verdict.failures().isEmpty()
                ? new CheckedArguments(arguments, List.of(), List.of(), false, changes)
                : violations.of(arguments, verdict, changes, wholeCall);
    }

    private Verdict withTypedChecks(
            Verdict others, Evaluation evaluation, @Nullable Object[] arguments, Binding binding) {
        @Nullable Object[] values = arguments.clone();
        Arrays.setAll(values, index -> shown(index, arguments[index]));
        binding.values().forEach((index, value) -> values[index] = value);
        FailureMerger report = new FailureMerger(others, rules.tree(), trees.order());
        List<Path> failed = Stream.concat(report.paths().stream(), binding.faults().stream())
                .toList();
        report.addAll(
                evaluation.runTypedChecks(failed, ResultingValue.of(new Members(names, values)), DataBinder::convert));
        return report.verdict();
    }

    /** What is to be done to the text at a path of a parameter. For {@link Form#TEXT}, that is up to the caller. */
    public TextCleanup cleanupAt(String parameter, Path path) {
        return cleanups.at(parameter, path);
    }

    public DeclaredRules declared() {
        return declared;
    }

    /** A parameter's type and rules as one tree, for describing it. */
    public Node tree(int index) {
        return trees.described(index);
    }

    private Members asMap(@Nullable Object[] subjects) {
        @Nullable Object[] values = new Object[names.inOrder().length];
        for (int i = 0; i < values.length; i++) {
            boolean absent = subjects[i] == null && parameters.get(i).form() != Form.TEXT;
            values[i] = absent ? Values.ABSENT : shown(i, subjects[i]);
        }
        return new Members(names, values);
    }

    private @Nullable Object shown(int index, @Nullable Object subject) {
        return subject != null && trees.isWhole(parameters.get(index))
                ? WholeEnvelopes.show(subject)
                : wrappers.get(index).show(subject);
    }

    /** The method gets a list for an argument such as {@code stream::iterator}, whose changed items need their wrappers. */
    private @Nullable Object[] repeatable(@Nullable Object[] subjects) {
        @Nullable Object[] repeatable = subjects;
        for (int i = 0; i < iterated.length; i++) {
            Object subject = subjects[i];
            if (iterated[i] && subject != null && !(subject instanceof Collection) && Kind.of(subject) == Kind.LIST) {
                repeatable = repeatable.clone();
                repeatable[i] = Containers.items(subject);
            }
        }
        return repeatable;
    }

    private Evaluation prepare(Members given, Map<String, ?> unchecked) {
        ParameterScope outer = new ParameterScope(given, withEnvelopes(given, unchecked));
        Evaluation evaluation = rules.prepare(given, outer);
        outer.update(evaluation.prepared());
        return evaluation;
    }

    /** Adds the envelopes that stand for their content, so that a custom step can still read their headers. */
    private Map<String, ?> withEnvelopes(Members given, Map<String, ?> unchecked) {
        if (trees.openedEnvelopes().isEmpty()) {
            return unchecked;
        }
        Map<String, @Nullable Object> outer = new HashMap<>(unchecked);
        for (String name : trees.openedEnvelopes()) {
            Object envelope = given.get(name);
            if (envelope != null && envelope != Values.ABSENT) {
                outer.put(Surroundings.envelopeKey(name), WholeEnvelopes.show(envelope));
            }
        }
        return outer;
    }

    private @Nullable Object[] arguments(
            @Nullable Object[] subjects,
            Members given,
            @Nullable Object finished,
            List<Failure> unfit,
            EntityChanges changes) {
        if (finished == Values.ABSENT) {
            // A limit stopped the rules halfway.
            unfit.add(Failure.at(Path.ROOT, TypeComplaints.REFUSED));
        }
        if (finished == given || finished == Values.ABSENT) {
            return subjects;
        }
        @Nullable Object[] arguments = subjects.clone();
        Rebuilder rebuilder = new Rebuilder(
                changes, path -> !RulePaths.at(trees.written(), path.segments()).isEmpty());
        for (int i = 0; i < names.inOrder().length; i++) {
            Parameter parameter = parameters.get(i);
            Object value = Containers.get(finished, parameter.name());
            if (parameter.form() == Form.TEXT) {
                arguments[i] = value;
            } else if (parameter.form() == Form.JAVA && value != Values.unwrap(given.inOrder()[i])) {
                try {
                    arguments[i] = rebuilder.rebuildAt(parameter.name(), value, subjects[i], parameter.type());
                } catch (UnreadableValue refused) {
                    unfit.add(Failure.of(refused));
                }
            }
        }
        return arguments;
    }

    /** A value that the rules took out, or would have filled in, is not missing by the caller's fault. */
    private Verdict ofTypes(Program program, @Nullable Object[] arguments, @Nullable Object prepared) {
        Members given = asMap(arguments);
        Verdict verdict = program.prepare(given, Map.of()).check();
        if (verdict.failures().isEmpty()) {
            return verdict;
        }
        List<Failure> failures = verdict.failures().stream()
                .filter(failure -> failure.stage() != Stage.PRESENCE
                        || !(Values.exists(valueAt(prepared, failure.path())) || isHttpEntity(given, failure.path())))
                .toList();
        return new Verdict(failures, verdict.truncated() && !failures.isEmpty());
    }

    /** An HttpEntity without a body, such as a response with 204, is still of its declared type. */
    private static boolean isHttpEntity(Members arguments, Path path) {
        Object value = arguments;
        for (Object segment : path.segments()) {
            value = Containers.getWrapped(Values.unwrap(value), segment.toString());
        }
        return value != null && Wrapper.of(value.getClass()) == Wrapper.HTTP_ENTITY;
    }

    private static @Nullable Object valueAt(@Nullable Object root, Path path) {
        Object value = root;
        for (Object segment : path.segments()) {
            value = Containers.get(value, segment.toString());
        }
        return value;
    }
}
