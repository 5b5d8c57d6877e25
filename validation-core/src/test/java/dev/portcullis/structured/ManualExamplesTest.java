package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Guarded;
import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.StreamReport;
import dev.portcullis.Validator;
import dev.portcullis.ViolationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java examples of docs/schemas.md. The starter's tests run its YAML and its tables. */
class ManualExamplesTest {
    @Test
    void optionsAreTheSecondMap() {
        Map<String, Object> fields = Map.of("number", Map.of("type", "integer", "required", true));
        Validator invoices =
                Schema.cerberus(fields, Map.of("purge_unknown", true)).compile();

        assertOutcome(invoices, "{number: 1, other: 2}", "{number: 1}");
        assertOutcome(invoices, "{}", "number:required");
    }

    @Test
    void functionsAreNames() {
        Portcullis portcullis = Portcullis.builder()
                .check("is_odd", (value, context) -> (Integer) value % 2 != 0)
                .defaultValue("after_first", context -> (Integer) context.sibling("first") + 2)
                .build();
        Validator pages = portcullis.compile(Schema.cerberus(Map.of(
                "first", Map.of("default", 1, "check_with", "is_odd"),
                "last", Map.of("default_setter", "after_first"))));

        assertOutcome(pages, "{}", "{first: 1, last: 3}");
        assertOutcome(pages, "{first: 2}", "first:is_odd");
    }

    @Test
    void namedPositionsBindToARecord() {
        Validator produce = cerberus("{type: 'list', items: [{name: 'kind'}, {name: 'count'}]}")
                .compile();

        record Produce(String kind, int count) {}
        Produce apples = produce.validate(List.of("Apple", 5)).as(Produce.class);

        assertThat(apples).isEqualTo(new Produce("Apple", 5));
    }

    @Test
    void schemasCompose() {
        Schema user = Schema.rules("name=required|string", "email=required|email", "plan=default:free");
        Schema admin = user.extend(Schema.cerberus(Map.of("level", Map.of("required", true, "min", 1))));
        Schema patch = user.omit("email").partial();
        Schema row = user.partial().fillAndDrop();

        assertOutcome(admin.compile(), "{name: 'x', level: 0}", "email:required level:min");
        assertOutcome(patch.compile(), "{email: 1}", "{email: 1}");
        assertOutcome(row.compile(), "{name: 'x', other: 1}", "{name: 'x', email: null, plan: null}");
    }

    @Test
    void everyFieldIsRequiredAtOnce() {
        Validator signup = Schema.rules("username=str|min:3", "phone=phone|nullable", "address.city=str")
                .requireAll()
                .compile();

        assertThat(Written.verdict(signup, "{}").split(" ", -1))
                .containsExactlyInAnyOrder("username:required", "address:required");
        assertOutcome(signup, "{username: 'ada', address: {}}", "address.city:required");
    }

    @Test
    void aListenerLinksAFieldToAnotherMap() {
        Validator limits = Schema.rules("retries=required|integer|max:5").compile();
        Map<String, Object> worker = Guarded.map(limits, Map.of("retries", 1));
        Map<String, Object> settings = Guarded.map(limits, worker, change -> {
            if (change.path().equals("retries")) {
                worker.put("retries", change.after());
            }
        });

        settings.put("retries", 3);
        settings.put("other", 1);

        assertThat(worker).isEqualTo(Map.of("retries", 3));
    }

    @Test
    void linksBothWaysComeToAnEnd() {
        Validator any = Schema.rules("n=integer").compile();
        List<Map<String, Object>> maps = new ArrayList<>();
        maps.add(Guarded.map(any, Map.of(), change -> maps.get(1).put("n", change.after())));
        maps.add(Guarded.map(any, Map.of(), change -> maps.get(0).put("n", change.after())));

        maps.get(1).put("n", 1000);

        assertThat(maps).containsExactly(Map.of("n", 1000), Map.of("n", 1000));
    }

    @Test
    void dataIsNormalizedOrCheckedInPart() {
        Validator booking =
                Schema.rules("guest=required", "nights=integer|max:14").compile();
        Object normalized = booking.normalize(Map.of("nights", "30"));
        Result nights = booking.validateField(Map.of("nights", "3"), "nights");

        assertThat(normalized).isEqualTo(Map.of("nights", 30));
        assertThat(nights.violations()).isEmpty();
    }

    @Test
    void aGuardedMapStaysValid() {
        Validator limits = Schema.rules("retries=required|integer|max:5").compile();
        List<Guarded.Change> changes = new ArrayList<>();
        Map<String, Object> settings = Guarded.map(limits, Map.of("retries", 1), changes::add);
        settings.put("retries", 3);

        assertThatThrownBy(() -> settings.put("retries", 6)).isInstanceOf(ViolationException.class);
        assertThat(settings).isEqualTo(Map.of("retries", 3));
        assertThat(changes).containsExactly(new Guarded.Change("retries", 1, 3));
    }

    @Test
    void aStreamIsCountedAndItsValidRecordsAreKept() {
        Stream<Object> records =
                Stream.of("{sku: 'a'}", "{sku: 'b', tags: ['1', '2']}", "{}").map(Written::data);

        Validator products = Schema.rules("sku=required|string", "tags.*=alpha").compile();
        List<Object> imported = new ArrayList<>();
        StreamReport report = products.report(records, result -> {
            if (result.isValid()) {
                imported.add(result.data());
            }
        });

        assertThat(imported).containsExactly(data("{sku: 'a'}"));
        assertThat(report.counts())
                .containsExactly(
                        new StreamReport.Count("tags.*", "alpha", 2, List.of(1L)),
                        new StreamReport.Count("sku", "required", 1, List.of(2L)));
    }

    @Test
    void aMistakeHasItsPath() {
        assertThatThrownBy(cerberus("{lines: {type: 'list', schema: {typ: 'dict'}}}")::compile)
                .hasMessage("lines.schema.typ: There is no rule \"typ\". Did you mean \"type\"?");
    }
}
