package dev.portcullis.spring.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import jakarta.jms.ConnectionFactory;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.messaging.Message;

class JmsListenerTest {
    record Order(@Rules("trim|max:3") String sku) {}

    /** What the listener got, or why it was not called. */
    record Outcomes(BlockingQueue<String> queue) {
        String next() throws InterruptedException {
            return queue.poll(1, TimeUnit.MINUTES);
        }
    }

    static class Orders {
        private final Outcomes outcomes;

        Orders(Outcomes outcomes) {
            this.outcomes = outcomes;
        }

        @JmsListener(destination = "orders")
        @Validate
        public void on(Message<Order> order) {
            outcomes.queue()
                    .add(order.getPayload().sku() + " for " + order.getHeaders().get("tenant"));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableJms
    static class Broker {
        @Bean
        ConnectionFactory connections() {
            return new ActiveMQConnectionFactory(
                    "vm://orders?broker.persistent=false&broker.useJmx=false&broker.useShutdownHook=false");
        }

        @Bean
        DefaultJmsListenerContainerFactory jmsListenerContainerFactory(
                ConnectionFactory connections, Outcomes outcomes) {
            var factory = new DefaultJmsListenerContainerFactory();
            factory.setConnectionFactory(connections);
            factory.setMessageConverter(json());
            factory.setReceiveTimeout(50L);
            factory.setErrorHandler(error -> outcomes.queue()
                    .add(
                            NestedExceptionUtils.getMostSpecificCause(error) instanceof ViolationException refusal
                                    ? refusal.violations().toString()
                                    : error.toString()));
            return factory;
        }
    }

    private static JacksonJsonMessageConverter json() {
        var converter = new JacksonJsonMessageConverter();
        converter.setTypeIdPropertyName("type");
        return converter;
    }

    @Test
    void payloadOfAMessageIsCheckedAndTransformed() {
        Outcomes outcomes = new Outcomes(new LinkedBlockingQueue<>());
        Calls.STRICT
                .withBean(Outcomes.class, () -> outcomes)
                .withUserConfiguration(Broker.class, Orders.class)
                .run(context -> {
                    JmsTemplate jms = new JmsTemplate(context.getBean(ConnectionFactory.class));
                    jms.setMessageConverter(json());

                    jms.convertAndSend("orders", new Order("TOO LONG"));
                    assertThat(outcomes.next()).isEqualTo("[order.sku: max]");

                    jms.convertAndSend("orders", new Order(" A-1 "), message -> {
                        message.setStringProperty("tenant", "acme");
                        return message;
                    });
                    assertThat(outcomes.next()).isEqualTo("A-1 for acme");
                });
    }
}
