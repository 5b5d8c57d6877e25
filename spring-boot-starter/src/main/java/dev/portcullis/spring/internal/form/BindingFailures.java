package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypeComplaints;
import java.beans.PropertyEditor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.ConvertingPropertyEditorAdapter;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;

/**
 * Words the fields that Spring's own binder could not convert.
 *
 * @param form the type of the form object, if it is known; a result has no annotations for a constructor's parameters
 * @param conversions the binder's service
 */
public record BindingFailures(
        @Nullable TypeDescriptor form, @Nullable ConversionService conversions) {

    public Complaint mismatch(FieldError error, BindingResult result) {
        Class<?> declared = result.getFieldType(error.getField());
        Complaint plain = TextTypes.mismatch(declared);
        if (declared == null) {
            return plain;
        }
        TypeDescriptor found = form == null ? null : new FormPaths(form).typeAt(FieldPaths.parse(error.getField()));
        if (found != null && declared == Optional.class) {
            return format(found, null).wording(plain);
        }

        TypeDescriptor type = found != null && found.getType() == declared ? found : TypeDescriptor.valueOf(declared);
        Complaint complaint =
                format(type, result.findEditor(error.getField(), declared)).mismatch();
        ScalarLayout scalar = ScalarLayout.of(declared);
        return scalar != null && error.getRejectedValue() instanceof String sent
                ? TypeComplaints.withRange(complaint, scalar, sent)
                : complaint;
    }

    private TextFormat format(TypeDescriptor type, @Nullable PropertyEditor editor) {
        SimpleTypeConverter converter = new SimpleTypeConverter();
        converter.setConversionService(conversions);
        // Such an adapter only stands for the service, and may lack the field's annotations.
        boolean own = !(editor instanceof ConvertingPropertyEditorAdapter) || conversions == null;
        return new TextFormat(type, own ? editor : null, converter, conversions);
    }
}
