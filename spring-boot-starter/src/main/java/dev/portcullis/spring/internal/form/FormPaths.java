package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.convert.TypeDescriptor;

/** Spells the paths inside one type of form object. */
public record FormPaths(TypeDescriptor formType) {

    /** A path by Java names as the client spells it, which differs under {@code @BindParam}. */
    public Path asSent(Path path) {
        List<Object> names = new ArrayList<>();
        follow(path, (segment, member, indexed) -> names.add(member == null ? segment : member.sentAs()));
        return new Path(names);
    }

    /** A path as a BindingResult spells it, such as {@code items[0].sku}. */
    public String asField(Path path) {
        StringBuilder field = new StringBuilder();
        follow(
                path,
                (segment, member, indexed) -> field.append(
                        indexed
                                ? "[" + segment + "]"
                                : (field.isEmpty() ? "" : ".") + (member == null ? segment : member.property())));
        return field.toString();
    }

    /** Whether a path ends at a property that a request can set, or reach into. */
    public boolean isField(Path path) {
        List<FormShape.@Nullable Member> members = new ArrayList<>();
        follow(path, (segment, member, indexed) -> members.add(member));
        FormShape.Member last = members.isEmpty() ? null : members.get(members.size() - 1);
        return last != null
                && (last.access() != FormShape.Access.GETTER
                        || !BeanUtils.isSimpleValueType(last.type().getType()));
    }

    /** The type at a path, with its annotations and outside any Optional; null if the path leaves the form. */
    @Nullable
    TypeDescriptor typeAt(Path path) {
        return follow(path, (segment, member, indexed) -> {});
    }

    private interface Stepper {
        void step(Object segment, FormShape.@Nullable Member member, boolean indexed);
    }

    private @Nullable TypeDescriptor follow(Path path, Stepper stepper) {
        TypeDescriptor type = TextTypes.unwrapped(formType);
        for (Object segment : path.segments()) {
            boolean indexed = type != null && (type.isMap() || TextTypes.isList(type));
            FormShape.Member member = type != null && TextTypes.isObject(type)
                    ? FormShape.of(type).named(segment.toString())
                    : null;
            stepper.step(segment, member, indexed);
            if (type != null) {
                type = indexed ? TextTypes.inner(type) : member == null ? null : TextTypes.unwrapped(member.type());
            }
        }
        return type;
    }
}
