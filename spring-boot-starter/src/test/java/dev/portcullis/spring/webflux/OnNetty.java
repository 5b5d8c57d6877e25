package dev.portcullis.spring.webflux;

import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Tomcat is on the tests' class path too, and Boot may choose either. */
@Configuration(proxyBeanMethods = false)
public class OnNetty {

    public static final String REACTIVE = "spring.main.web-application-type=reactive";

    @Bean
    NettyReactiveWebServerFactory netty() {
        return new NettyReactiveWebServerFactory();
    }
}
