package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.parity.property.Report.Fault;
import dev.portcullis.spring.parity.property.Subject.Handler;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends one body to each handler of a subject, and reports where a validated one departs from the plain one. */
final class Comparison {

    private final Http http;
    private final Subject subject;
    private final Body body;
    private final Report report;

    Comparison(Http http, Subject subject, Body body, Report report) {
        this.http = http;
        this.subject = subject;
        this.body = body;
        this.report = report;
    }

    void run(Coverage coverage) {
        Map<Handler, Outcome> outcomes = new EnumMap<>(Handler.class);
        subject.handlers().forEach(handler -> outcomes.put(handler, Outcome.of(http, subject, handler, body.json())));
        coverage.add(subject, body, outcomes);
        Outcome plain = outcomes.get(Handler.PLAIN);
        if (outcomes.containsKey(Handler.CHECKING)) {
            Outcome checked = outcomes.get(Handler.CHECKING);
            Outcome idle = outcomes.get(Handler.IDLY_EXCLUDING);
            judge(Handler.CHECKING, checked, plain, plain);
            if (!idle.summary().equals(checked.summary())) {
                report(
                        Fault.IDLE_EXCLUSION_CHANGED_OUTCOME,
                        Handler.IDLY_EXCLUDING,
                        idle,
                        "without it: " + checked.summary());
            }
        }
        judge(Handler.CHANGING, outcomes.get(Handler.CHANGING), plain, plainOfMendedBody(plain));
    }

    private @Nullable Outcome plainOfMendedBody(Outcome plain) {
        if (body.mended() == null) {
            return null;
        }
        return body.mended().equals(body.json()) ? plain : Outcome.of(http, subject, Handler.PLAIN, body.mended());
    }

    /** The expected outcome is the plain handler's, for the body as this handler's rules change it. It may be unknown. */
    private void judge(Handler handler, Outcome actual, Outcome plain, @Nullable Outcome expected) {
        String reference = expected == null ? "plain: " + plain.summary() : "expected: " + expected.summary();
        if (actual.isAccepted()) {
            judgeAcceptance(handler, actual, expected, reference);
        } else if (actual.status() >= 500) {
            if (plain.status() < 500 && (expected == null || expected.status() < 500)) {
                report(Fault.SERVER_ERROR, handler, actual, reference);
            }
        } else if (actual.errors().isEmpty()) {
            report(Fault.REFUSED_WITHOUT_ERRORS, handler, actual, reference);
        } else if (expected != null
                && expected.isAccepted()
                && body.strictness().isEmpty()
                && !new RuleOracle(subject, handler, body, expected.bound()).mayBreakARule()) {
            report(Fault.REFUSED_WITHOUT_CAUSE, handler, actual, reference);
        }
    }

    private void judgeAcceptance(Handler handler, Outcome actual, @Nullable Outcome expected, String reference) {
        RuleOracle oracle = new RuleOracle(subject, handler, body, actual.bound());
        if (!oracle.brokenRules().isEmpty()) {
            report(Fault.VALUE_GOT_PAST_ITS_RULE, handler, actual, "broken: " + oracle.brokenRules());
        } else if (!oracle.missedChanges().isEmpty()) {
            report(Fault.CHANGE_NOT_CARRIED_OUT, handler, actual, "missed: " + oracle.missedChanges());
        } else if (expected != null && !expected.isAccepted()) {
            report(Fault.ACCEPTED_WHAT_PLAIN_REFUSES, handler, actual, reference);
        } else if (expected != null && !expected.summary().equals(actual.summary())) {
            report(Fault.BOUND_DIFFERENTLY, handler, actual, reference);
        }
    }

    private void report(Fault fault, Handler handler, Outcome actual, String detail) {
        List<String> lines = new ArrayList<>();
        lines.add("handler: " + handler + " " + subject.pathRules(handler));
        lines.add("body " + body.oddities() + ": " + body.json().replace('\'', '"'));
        if (handler == Handler.CHANGING
                && body.mended() != null
                && !body.mended().equals(body.json())) {
            lines.add("mended: " + body.mended().replace('\'', '"'));
        }
        lines.add("actual: " + actual.summary());
        lines.add(detail);
        report.add(fault, subject, String.join("\n", lines));
    }
}
