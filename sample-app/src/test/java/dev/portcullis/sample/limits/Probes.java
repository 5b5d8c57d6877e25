package dev.portcullis.sample.limits;

import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Map;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Endpoints with the costly rules that a shop has no use for. */
@Profile(SmallServer.PROFILE)
@RestController
@RequestMapping("/probes")
class Probes {

    record Line(int n) {}

    @PostMapping
    @Validate({
        "step=numeric|multiple_of:0.1",
        "range=numeric|between:0,1e1000",
        "whole=integer",
        "prime=prime",
        "primes.*=prime",
        "nested=string|regex:(a+)+$",
        "twice.*=string|regex:(a+)+\\1$",
        "either=string|regex:(a|b)*",
        "possessive=string|regex:(?:ab|cd)*+",
        "items.*=integer",
        "unique.*=distinct",
        "names.*=alpha",
        "word=alpha|msg:“:input” is no word.",
        "text=string"
    })
    int rules(@RequestBody Map<String, Object> body) {
        return body.size();
    }

    @GetMapping
    String parameter(@RequestParam @Validate("numeric|multiple_of:0.1") String step) {
        return step;
    }

    @PostMapping("/closed")
    @Validate(value = "name=string", unknownFields = UnknownFields.REJECT)
    Map<String, Object> closed(@RequestBody Map<String, Object> body) {
        return body;
    }

    @PostMapping("/lines")
    @ValidateTypes
    int lines(@RequestBody List<Line> lines) {
        return lines.size();
    }

    @PostMapping("/choices")
    @Validate(schema = "choices")
    int choices(@RequestBody List<Object> body) {
        return body.size();
    }

    /** The bytes that a full collection leaves. Those in use a moment later would include other requests' garbage. */
    @GetMapping("/heap")
    long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
