package dev.portcullis.spring.parity;

import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.parity.ReaderHookCases.Open;
import dev.portcullis.spring.parity.ReaderHookCases.Staff;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Body advice that is no bean, but is given to the handler adapter. Only Spring MVC has it. */
abstract class BodyAdviceCases extends ParityCases {

    record Letter(
            @JsonView(Open.class) @Rules("max:5") String text,
            @JsonView(Staff.class) String stamp,
            @JsonView(Staff.class) Boolean urgent) {}

    /** Uses each of the four hooks. */
    static class LetterAdvice extends RequestBodyAdviceAdapter {

        @Override
        public boolean supports(
                MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
            return type == Letter.class;
        }

        @Override
        public HttpInputMessage beforeBodyRead(
                HttpInputMessage message,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter)
                throws IOException {
            return TextMessage.of(message).replace("&", " and ");
        }

        @Override
        public Map<String, Object> determineReadHints(
                MethodParameter parameter, Type type, Class<? extends SmartHttpMessageConverter<?>> converter) {
            return Map.of(JsonView.class.getName(), Open.class);
        }

        @Override
        public Object afterBodyRead(
                Object body,
                HttpInputMessage message,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter) {
            Letter letter = (Letter) body;
            return new Letter(letter.text(), "received", letter.urgent());
        }

        @Override
        public Object handleEmptyBody(
                Object body,
                HttpInputMessage message,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter) {
            return new Letter("blank", null, null);
        }
    }

    @RestController
    static class Endpoints {

        @PostMapping("/plain/letters")
        String plainLetter(@RequestBody Letter body) {
            return body.toString();
        }

        @PostMapping("/validated/letters")
        @Validate
        String letter(@RequestBody Letter body) {
            return body.toString();
        }
    }

    @Test
    void rulesJudgeTheBodyAsAdviceRewroteIt() {
        onlyPlainBinds("/letters", "{'text':'a&b'}", "text=a and b", "body text max");
    }

    @Test
    void adviceChoosesTheView() {
        bothBind("/letters", "{'text':'hi','urgent':true}", "urgent=null");
    }

    @Test
    void theMethodGetsTheObjectThatAdviceReturned() {
        bothBind("/letters", "{'text':'hi'}", "stamp=received");
    }

    @Test
    void adviceStandsInForAnEmptyBody() {
        bothBind("/letters", "", "text=blank");
    }
}
