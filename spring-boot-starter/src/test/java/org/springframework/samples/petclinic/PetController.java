package org.springframework.samples.petclinic;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Handlers in PetClinic's manner, which get the owner from the model. Owner 0 is not found. */
@RestController
@RequestMapping("/owners/{ownerId}")
public class PetController {

    public static class Owner {
        @Rules("required|min:5")
        private String name;

        @Rules("required|digits:10")
        private String telephone;

        @Rules("default:Madison")
        private String city;

        private String notes = "";

        public void setNotes(String notes) {
            this.notes = " " + notes;
        }

        public void setName(String name) {
            this.name = name;
        }

        public void setTelephone(String telephone) {
            this.telephone = telephone;
        }

        public void setCity(String city) {
            this.city = city;
        }

        @Override
        public String toString() {
            return name + " " + telephone + " " + city + notes;
        }
    }

    public record Pet(@Rules("required") String name, String notes) {}

    @ModelAttribute("owner")
    public Owner findOwner(@PathVariable int ownerId) {
        Owner owner = new Owner();
        owner.setName("Franklin");
        owner.setTelephone("6085551023");
        owner.setCity("Monona");
        return ownerId == 0 ? null : owner;
    }

    @PostMapping("/pets")
    public String create(Owner owner, @Validate Pet pet, BindingResult result) {
        return describe(owner, pet, result);
    }

    @PostMapping("/pets/by-method")
    @Validate({"name=max:3", "terms=accepted"})
    public String createByMethod(@ModelAttribute Owner owner, Pet pet, BindingResult result) {
        return describe(owner, pet, result);
    }

    @PostMapping("/pets/with-owner")
    @Validate("telephone=starts_with:608")
    public String createWithOwner(Owner owner, Pet pet, BindingResult result) {
        return describe(owner, pet, result);
    }

    @PostMapping("/edit")
    @Validate
    public String edit(Owner owner) {
        return owner.toString();
    }

    @PostMapping("/edit/{step}")
    public String editStep(@PathVariable @Rules("min:1") int step, Owner owner) {
        return owner.toString();
    }

    private static String describe(Owner owner, Pet pet, BindingResult result) {
        return owner + ", " + pet.name() + ", "
                + result.getFieldErrors().stream().map(FieldError::getCode).toList();
    }
}
