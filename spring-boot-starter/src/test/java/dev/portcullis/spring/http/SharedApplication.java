package dev.portcullis.spring.http;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.samples.petclinic.PetController;

/** The controllers of the shared cases. Start it with {@link #CONFIGURATION} among the properties. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({
    BodyCases.Endpoints.class,
    CleanupCases.Endpoints.class,
    TimeSpanCases.Endpoints.class,
    ParameterCases.Endpoints.class,
    BindingCases.Endpoints.class,
    FormCases.Endpoints.class,
    UnknownParameterCases.Endpoints.class,
    EmptyItemCases.Endpoints.class,
    EmptyItemCases.Schemas.class,
    PetController.class,
    MultipartCases.Endpoints.class,
    ConverterCases.Endpoints.class,
    ConverterCases.Spans.class,
    ConverterCases.Teams.class,
    ResponseCases.Endpoints.class,
    ResponseCases.Reports.class,
    ResponseCases.CatchAll.class,
    MessageCases.Endpoints.class,
    PatchCases.Endpoints.class,
    GroupCases.Endpoints.class,
    LimitCases.Endpoints.class,
    CheckCases.Checks.class,
    CheckCases.Endpoints.class,
    CheckCases.Searches.class,
    ContextCases.Steps.class,
    ContextCases.Endpoints.class,
    ContextCases.Orders.class,
    TypeCases.Endpoints.class,
    TypeCases.Deliveries.class,
    TypeCases.Routes.class,
    BeanValidationCases.Endpoints.class,
    BeanValidationCases.Stock.class
})
public class SharedApplication {

    public static final String CONFIGURATION = "spring.config.location=classpath:http/application.yml";
}
