package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/**
 * Jackson alone says what a token becomes. The application's mapper has {@code UNWRAP_SINGLE_VALUE_ARRAYS} on and
 * {@code ACCEPT_FLOAT_AS_INT} off.
 */
abstract class CoercionCases extends ParityCases {

    /** Has properties, and can be sent as its id alone. */
    static class Reference {
        @Rules("max:3")
        public String id;

        public String title;

        public Reference() {}

        public Reference(String id) {
            this.id = id;
        }

        public Reference(long id) {
            this.id = "#" + id;
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
    sealed interface Shape {}

    record Circle(@Rules("max:9") int r) implements Shape {}

    record Size(@Rules("max:9") int width) {}

    record Sample(
            Reference ref,
            @Rules("max:9") Integer count,
            Long total,
            List<Integer> counts,
            @Rules("max:9") String text,
            @Rules("max:4") String code,
            Size size,
            Shape shape) {}

    @RestController
    static class Endpoints {

        @PostMapping("/plain/samples")
        Sample plainSample(@RequestBody Sample body) {
            return body;
        }

        @PostMapping("/validated/samples")
        @Validate
        Sample sample(@RequestBody Sample body) {
            return body;
        }

        @PostMapping("/plain/small-samples")
        Sample plainSmallSample(@RequestBody Sample body) {
            return body;
        }

        @PostMapping("/validated/small-samples")
        @Validate({"shape.r=max:3", "size.width=max:3"})
        Sample smallSample(@RequestBody Sample body) {
            return body;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'ref':'7'}                  | 'id':'7'
            {'ref':7}                    | 'id':'#7'
            {'count':[3]}                | 'count':3
            {'text':['abc']}             | 'text':'abc'
            {'counts':[[1],2]}           | 'counts':[1,2]
            {'size':[{'width':3}]}       | 'size':{'width':3}
            {'text':0.0000001}           | 'text':'0.0000001'
            {'text':1e2}                 | 'text':'1e2'
            {'text':-0.0}                | 'text':'-0.0'
            {'shape':['circle',{'r':1}]} | 'shape':{'type':'circle','r':1}
            """)
    void bindsWhatThePlainHandlerBinds(String body, String bound) {
        bothBind("/samples", body, bound);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'count':3.0}      | body count integer
            {'count':3e0}      | body count integer
            {'total':3.0}      | body total integer
            {'counts':[1,2.0]} | body counts.1 integer
            """)
    void refusesWhatThePlainHandlerRefuses(String body, String error) {
        bothRefuse("/samples", body, error);
    }

    /** The manual does not say how such a value's field is named, so only the code is compared. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /samples       | {'ref':'1234'}                | 'id':'1234'
            /samples       | {'count':[10]}                | 'count':10
            /samples       | {'size':[{'width':10}]}       | 'width':10
            /samples       | {'code':0.0000001}            | 'code':'0.0000001'
            /samples       | {'shape':['circle',{'r':10}]} | 'r':10
            /small-samples | {'size':[{'width':4}]}        | 'width':4
            /small-samples | {'shape':['circle',{'r':4}]}  | 'r':4
            """)
    void judgesTheValueThatWasBound(String path, String body, String bound) {
        plainBinds(path, body, bound);

        Reply reply = validated(path, body);

        assertThat(reply.status()).as(reply.text()).isEqualTo(400);
        assertThat(reply.json().findValuesAsString("code")).as(reply.text()).containsExactly("max");
    }
}
