package dev.portcullis.spring.memory;

import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = BudgetCases.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            BudgetCases.MEMORY,
            BudgetCases.WAIT,
            BudgetCases.CODECS,
            "spring.main.web-application-type=servlet"
        })
class BudgetOnMvcTest extends BudgetCases {}
