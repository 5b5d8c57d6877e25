package dev.portcullis.sample.staff;

import dev.portcullis.spring.Validate;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The shop has no sign-in. One that has must also check that the caller belongs to the company in the path. */
@RestController
@RequestMapping("/companies/{company}/staff")
class StaffController {
    private final Staff staff;

    StaffController(Staff staff) {
        this.staff = staff;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Validate({
        "email=required|trim|lower|email|unique:staff,where:company={company},where:left_on=null",
        "branchId=required|exists:branches,id,where:company={company}"
    })
    Employee hire(@PathVariable String company, @RequestBody NewEmployee employee) {
        return staff.add(company, employee);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void dismiss(@PathVariable String company, @PathVariable long id) {
        staff.remove(company, id);
    }
}
