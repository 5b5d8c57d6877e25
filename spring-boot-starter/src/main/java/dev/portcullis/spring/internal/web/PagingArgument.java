package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.Binding;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.spring.internal.form.TextValues;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.PagingInput;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.DataBinder;

/** One request parameter of a Pageable or Sort. Rules see a page or size as a number, and a sort as its properties. */
public final class PagingArgument extends Argument {
    private final PagingInput paging;
    private final PagedRequest request;
    private final TextValues texts;
    private @Nullable Object subject = Values.ABSENT;
    private @Nullable Object normalized;

    /** The arguments for one Pageable share their {@code request}. */
    public PagingArgument(MethodPlan plan, Input input, Source source, PagedRequest request) {
        super(input, source);
        this.paging = Objects.requireNonNull(input.paging());
        this.request = request;
        this.texts = new TextValues(new DataBinder(null), plan.limits(), MemoryEstimate.NONE);

        List<String> sent = request.texts(paging.part());
        if (sent != null && paging.part() == PagingPart.SORT) {
            readSort();
        } else if (sent != null) {
            String first = Objects.requireNonNullElse(sent.get(0), "");
            texts.read(first, TypeDescriptor.valueOf(Integer.class), Path.ROOT, value -> subject = value);
            // The resolver takes empty text for none. It makes something of any other, which only a rule may object to.
            boolean seen = paging.ruled() ? subject != null : subject instanceof Integer;
            subject = seen ? subject : Values.ABSENT;
        }
    }

    private void readSort() {
        List<String> properties = request.requestedProperties();
        subject = properties.isEmpty() ? Values.ABSENT : properties;
    }

    @Override
    @Nullable
    Object subject() {
        return subject;
    }

    @Override
    boolean accept(@Nullable Object value) {
        normalized = Values.exists(value) ? value : null;
        if (!paging.ruled()) {
            return false;
        }
        if (paging.part() == PagingPart.SORT) {
            return acceptSort();
        }

        boolean converted = texts.settle(normalized);
        boolean usable = normalized != null && !converted && texts.faults().isEmpty();
        request.replace(paging.part(), usable ? List.of(String.valueOf(normalized)) : List.of());
        // A rule on the Java object must see what a default or transform has made of it.
        return converted || !Objects.equals(normalized, Values.exists(subject) ? subject : null);
    }

    private boolean acceptSort() {
        // The resolver may sort by a parameter that is not known, or only once the rules have settled the size.
        if (!Values.exists(subject) && !request.requestedProperties().isEmpty()) {
            readSort();
            return true;
        }
        if (normalized == null) {
            if (Values.exists(subject)) {
                request.replace(PagingPart.SORT, List.of());
            }
            return Values.exists(subject);
        }
        if (Values.exists(subject) && normalized instanceof List<?> properties) {
            request.sortBy(properties);
            return !properties.equals(subject);
        }
        if (request.isRefused(PagingPart.SORT)) {
            return false;
        }

        // A default is written as a client would send it.
        List<?> written = normalized instanceof List<?> several ? several : List.of(normalized);
        request.replace(PagingPart.SORT, written.stream().map(String::valueOf).toList());
        readSort();
        return true;
    }

    @Override
    List<Fault> faults() {
        if (!texts.faults().isEmpty()) {
            return texts.faults();
        }
        if (!request.isRefused(paging.part())) {
            return super.faults();
        }

        boolean tooSmall = paging.part() == PagingPart.SIZE && subject instanceof Integer size && size < 1;
        Complaint refused = Complaint.of("invalid");
        if (paging.part() == PagingPart.SORT) {
            refused = refused.as(paging.format().splitsAtCommas() ? "sort" : "sort.plain");
        }
        return List.of(new Fault(Path.ROOT, tooSmall ? bound("min", 1) : refused, null));
    }

    @Override
    Path asSent(Path path) {
        return PagingInput.renamed(path, request.nameOf(paging.part()));
    }

    /** The resolver makes a value in any case, for method security to see. */
    @Override
    boolean isBound() {
        return true;
    }

    /** This part of what the method gets, or null. */
    @Nullable
    Object part() {
        Object part = paging.read(request.value());
        return Values.exists(part) ? part : null;
    }

    /**
     * Whether the method would get a number that the rules have not judged, and that is not the application's default. The
     * resolver puts one in place of size 0, and may take one from a parameter that is not known.
     */
    private boolean isAdjusted() {
        if (!paging.ruled() || paging.part() == PagingPart.SORT || !faults().isEmpty()) {
            return false;
        }

        Integer given = request.number(paging.part());
        return given != null
                && (normalized instanceof Number judged
                        ? given != judged.longValue()
                        : !request.isDefault(paging.part()));
    }

    /** Refuses each number that the resolver has replaced by one which the rules don't allow. */
    static void checkAdjusted(
            ArgumentsContract contract, List<Argument> arguments, @Nullable Object[] subjects, Binding binding) {
        Map<Integer, PagingArgument> adjusted = new HashMap<>(0);
        for (int i = 0; i < subjects.length; i++) {
            if (arguments.get(i) instanceof PagingArgument argument && argument.isAdjusted()) {
                adjusted.put(i, argument);
            }
        }
        if (adjusted.isEmpty()) {
            return;
        }

        @Nullable Object[] given = subjects.clone();
        adjusted.forEach((index, argument) -> given[index] = argument.request.number(argument.paging.part()));
        CheckedArguments checked = contract.checkExcept(given, binding, (index, path) -> !adjusted.containsKey(index));
        adjusted.forEach((index, argument) -> {
            int first = checked.parameters().indexOf(index);
            if (first >= 0) {
                WordedFailure violation = (WordedFailure) checked.violations().get(first);
                argument.refuse(
                        argument.explain(WordedFailure.failureOf(violation).complaint()));
            }
        });
    }

    /** A client whose number was out of the resolver's range is told that bound, since the number may meet the rules. */
    private Complaint explain(Complaint ofRules) {
        if (!(normalized instanceof Number sent)) {
            return ofRules;
        }

        int given = Objects.requireNonNull(request.number(paging.part()));
        int least = paging.part() == PagingPart.SIZE ? 1 : paging.format().firstPage();
        return sent.longValue() < least
                ? bound("min", least)
                : sent.longValue() > given ? bound("max", given) : ofRules;
    }

    private static Complaint bound(String code, int limit) {
        return Complaint.of(code).as("number").with(code, limit);
    }

    /** The Pageable or Sort to call the method with. */
    public @Nullable Object bind() {
        return request.value();
    }
}
