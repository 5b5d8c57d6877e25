package example.workshop;

import jakarta.validation.Valid;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
public class CustomerController {
    private final Customers customers;

    CustomerController(Customers customers) {
        this.customers = customers;
    }

    @InitBinder
    @SuppressWarnings("removal") // Existing applications call it, and have to keep working.
    void protectId(WebDataBinder binder) {
        binder.setDisallowedFields("id");
    }

    @ModelAttribute
    Customer customer(@PathVariable(required = false) Integer customerId) {
        return customerId == null
                ? new Customer()
                : customers.findById(customerId).orElseThrow();
    }

    @GetMapping("/customers/new")
    String showForm() {
        return "customer";
    }

    @PostMapping({"/customers/new", "/customers/{customerId}"})
    String save(@Valid Customer customer, BindingResult result) {
        if ("root".equals(customer.getName())) {
            result.rejectValue("name", "reserved");
        }
        return result.hasErrors()
                ? "customer"
                : "redirect:/customers/" + customers.save(customer).getId();
    }
}
