package dev.portcullis.spring.internal.config;

import dev.portcullis.Portcullis;
import dev.portcullis.Ruleset;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.StringUtils;

/**
 * Makes each rule, check, transform, default, ruleset and look-up value that is a bean usable by its name, as it is and
 * in snake case. All but a ruleset are fetched only when a schema uses them, so they may depend on anything, even on Portcullis.
 */
public final class RuleBeans {

    private final ListableBeanFactory beans;
    private final Portcullis.Builder builder;
    private final String noun;
    private final Map<String, String> beanByRuleName = new HashMap<>();

    private RuleBeans(ListableBeanFactory beans, Portcullis.Builder builder, String noun) {
        this.noun = noun;
        this.beans = beans;
        this.builder = builder;
    }

    /** {@code await} gives the result of a look-up value that is asynchronous, and any other as it is. */
    public static void addTo(
            Portcullis.Builder builder, ListableBeanFactory beans, UnaryOperator<@Nullable Object> await) {
        RuleBeans found = new RuleBeans(beans, builder, "rule");
        found.add(
                Rule.class, name -> arguments -> beans.getBean(name, Rule.class).define(arguments));
        found.add(Step.class, name -> arguments -> {
            arguments.expect(0, 0);
            return beans.getBean(name, Step.class);
        });
        found.forEachName(Ruleset.class, (name, bean) -> builder.ruleset(name, beans.getBean(bean)));
        // These names are apart from the rules', so they may be the same.
        new RuleBeans(beans, builder, "look-up value")
                .forEachName(
                        LookupValue.class,
                        (name, bean) -> builder.lookupValue(
                                name,
                                () -> await.apply(
                                        beans.getBean(bean, LookupValue.class).get())));
    }

    private void add(Class<?> type, Function<String, Rule> ruleOfBean) {
        forEachName(type, (name, bean) -> builder.rule(name, ruleOfBean.apply(bean)));
    }

    private void forEachName(Class<?> type, BiFunction<String, String, Portcullis.Builder> register) {
        for (String bean : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false)) {
            if (!bean.startsWith("scopedTarget.")) {
                // An imported or nested class gives its bean a qualified name.
                String name = StringUtils.uncapitalizeAsProperty(bean.replaceFirst(".*[.$]", ""));
                name(name, bean, register);
                name(Spelling.snakeCase(name), bean, register);
            }
        }
    }

    private void name(String name, String bean, BiFunction<String, String, Portcullis.Builder> register) {
        String earlier = beanByRuleName.putIfAbsent(name, bean);
        if (earlier == null) {
            Mistakes.within("the bean '" + bean + "'", () -> register.apply(name, bean));
        } else if (!earlier.equals(bean)) {
            throw new SchemaException(
                    "",
                    "The beans '" + earlier + "' and '" + bean + "' both give the " + noun + " \"" + name + "\".",
                    "Rename one of them.");
        }
    }
}
