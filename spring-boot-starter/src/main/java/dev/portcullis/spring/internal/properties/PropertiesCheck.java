package dev.portcullis.spring.internal.properties;

import dev.portcullis.Portcullis;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.config.Mistakes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Checks each {@code @ConfigurationProperties} bean that has rules. Those that exist during start-up are checked at its
 * end, because a rule may be a bean that itself depends on properties. Later ones are checked as they are created.
 */
public final class PropertiesCheck implements BeanPostProcessor, SmartInitializingSingleton {

    private record Instance(PropertiesBean declared, Object value) {}

    private final ConfigurableApplicationContext context;
    private final ConfigurableListableBeanFactory beans;
    private final DoubtfulRules doubts;
    private final DoubtfulRules.Mode mode;

    /** Empty for a bean without rules, or whose rules don't compile. */
    private final Map<PropertiesBean, Optional<PropertiesContract>> contracts = new ConcurrentHashMap<>();

    private final List<Instance> waiting = new ArrayList<>();
    private boolean started;

    public PropertiesCheck(ConfigurableApplicationContext context, DoubtfulRules doubts, DoubtfulRules.Mode mode) {
        this.context = context;
        this.beans = context.getBeanFactory();
        this.doubts = doubts;
        this.mode = mode;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Instance instance = instance(name, bean);
        if (instance != null && !postpone(instance)) {
            check(instance);
        }
        return bean;
    }

    private synchronized boolean postpone(Instance instance) {
        return !started && waiting.add(instance);
    }

    private synchronized List<Instance> endWaiting() {
        started = true;
        List<Instance> all = new ArrayList<>(waiting);
        waiting.clear();
        return all;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<Instance> singletons = new ArrayList<>();
        for (String name : beans.getBeanDefinitionNames()) {
            if (!beans.containsSingleton(name)) {
                prepare(name);
            }
            // This also finds the beans that were created before this post-processor.
            Object singleton = beans.getSingleton(name);
            Instance instance = singleton == null ? null : instance(name, singleton);
            if (instance != null) {
                singletons.add(instance);
            }
        }
        Set<Object> checked = Collections.newSetFromMap(new IdentityHashMap<>());
        singletons.addAll(endWaiting());
        singletons.stream().filter(instance -> checked.add(instance.value())).forEach(this::check);
    }

    /** Compiles the rules of a bean that does not exist yet. A lazy one is created if its values may stop start-up. */
    private void prepare(String name) {
        BeanDefinition definition = beans.getMergedBeanDefinition(name);
        Class<?> type = definition.isAbstract() ? null : beans.getType(name, false);
        PropertiesBean declared = type == null ? null : PropertiesBean.find(beans, name, type);
        if (declared != null
                && contract(declared) != null
                && definition.isSingleton()
                && mode == DoubtfulRules.Mode.FAIL) {
            try {
                beans.getBean(name);
            } catch (BeansException unbound) {
                // The application may never use it. If it does, it gets this failure then, and no unchecked bean.
            }
        }
    }

    private @Nullable Instance instance(String name, Object bean) {
        Object value = bean;
        while (AopUtils.isAopProxy(value)) {
            value = AopProxyUtils.getSingletonTarget(value);
            if (value == null) {
                // The targets of a scoped proxy are beans of their own.
                return null;
            }
        }
        PropertiesBean declared = PropertiesBean.find(beans, name, value.getClass());
        if (declared == null) {
            return null;
        }
        // A @Bean method that returns null leaves a placeholder of another class.
        Method factory = declared.factory();
        return factory == null || factory.getReturnType().isInstance(value) ? new Instance(declared, value) : null;
    }

    private void check(Instance instance) {
        PropertiesContract contract = contract(instance.declared());
        if (contract == null) {
            return;
        }
        try {
            contract.check(instance.value(), BoundConfigurationProperties.get(context))
                    .forEach(doubts::add);
        } catch (RuntimeException | LinkageError failure) {
            doubts.add(unchecked(instance.declared(), failure));
        }
    }

    /** Compiling may create other properties beans, so it holds no lock. */
    private @Nullable PropertiesContract contract(PropertiesBean declared) {
        Optional<PropertiesContract> known = contracts.get(declared);
        if (known == null) {
            known = Optional.ofNullable(compile(declared));
            contracts.put(declared, known);
        }
        return known.orElse(null);
    }

    private @Nullable PropertiesContract compile(PropertiesBean declared) {
        try {
            return Doubts.reportingTo(
                    doubts::add,
                    () -> Mistakes.within(
                            declared.declaration(),
                            () -> PropertiesContract.of(
                                    declared, () -> SchemaCompiler.of(beans.getBean(Portcullis.class)))));
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            doubts.add(unchecked(declared, failure));
            return null;
        }
    }

    private static SchemaException unchecked(PropertiesBean declared, Throwable failure) {
        String consequence = "The properties under \"" + declared.prefix() + "\" are not checked";
        if (failure instanceof SchemaException mistake) {
            return new SchemaException(
                    mistake.location(), mistake.problem() + " " + consequence + ".", mistake.remedy());
        }
        // The failure's own message may quote a value.
        return new SchemaException(
                declared.declaration(),
                consequence + ", because their rules threw "
                        + failure.getClass().getName() + ".",
                "See that each custom rule and look-up among them works at start-up.");
    }
}
