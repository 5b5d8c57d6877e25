package example.workshop;

import jakarta.validation.Valid;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
public class BicycleController {
    private final Customers customers;

    BicycleController(Customers customers) {
        this.customers = customers;
    }

    @InitBinder("bicycle")
    void replaceValidator(WebDataBinder binder) {
        binder.setValidator(new BicycleValidator());
    }

    @ModelAttribute
    Customer customer(@PathVariable int customerId) {
        return customers.findById(customerId).orElseThrow();
    }

    @PostMapping("/customers/{customerId}/bicycles")
    String add(@ModelAttribute(binding = false) Customer customer, @Valid Bicycle bicycle, BindingResult result) {
        if (result.hasErrors()) {
            return "bicycle";
        }
        customer.getBicycles().add(bicycle);
        return "redirect:/customers/" + customers.save(customer).getId();
    }
}
