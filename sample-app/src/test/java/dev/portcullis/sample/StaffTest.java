package dev.portcullis.sample;

import org.junit.jupiter.api.Test;

class StaffTest extends RunningShop {

    private Reply hire(String company, String email, int branch) {
        return shop.post("/companies/" + company + "/staff", "{'email':'" + email + "','branchId':" + branch + "}");
    }

    @Test
    void anAddressIsTakenOnlyInItsOwnCompany() {
        hire("north", "both@example.com", 1).hasStatus(201);
        hire("south", "both@example.com", 3).hasStatus(201);
        hire("south", " Both@example.com", 3).hasErrors("email: unique");
    }

    @Test
    void anotherCompanysBranchDoesNotExistWhateverTheBodySays() {
        shop.post("/companies/south/staff", "{'email':'new@example.com','branchId':1,'company':'north'}")
                .hasErrors("branchId: exists");
    }

    @Test
    void theAddressOfSomeoneWhoLeftIsFreeAgain() {
        long id = hire("north", "back@example.com", 2)
                .hasStatus(201)
                .json()
                .get("id")
                .asLong();

        shop.send("DELETE", "/companies/south/staff/" + id, "").hasStatus(404);
        shop.send("DELETE", "/companies/north/staff/" + id, "").hasStatus(204);
        hire("north", "back@example.com", 2).hasStatus(201);
    }
}
