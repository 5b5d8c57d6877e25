package dev.portcullis.spring.memory;

import dev.portcullis.spring.webflux.OnNetty;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = {BudgetCases.Application.class, OnNetty.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {BudgetCases.MEMORY, BudgetCases.WAIT, BudgetCases.CODECS, OnNetty.REACTIVE})
class BudgetOnWebFluxTest extends BudgetCases {}
