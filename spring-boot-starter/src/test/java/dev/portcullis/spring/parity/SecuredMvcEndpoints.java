package dev.portcullis.spring.parity;

import static dev.portcullis.spring.parity.SecurityCases.NO_NOTES_IF_FAST;
import static dev.portcullis.spring.parity.SecurityCases.OWNER_IF_SHARED;
import static dev.portcullis.spring.parity.SecurityCases.OWN_ITEM;
import static dev.portcullis.spring.parity.SecurityCases.OWN_ITEMS;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.parity.SecurityCases.Guard;
import dev.portcullis.spring.parity.SecurityCases.Item;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The handlers of {@link SecurityCases} on Spring MVC. */
@RestController
class SecuredMvcEndpoints {

    @Autowired
    private Guard guard;

    @PostMapping("/plain/items")
    @PreAuthorize(OWN_ITEM)
    String plainItem(@RequestBody Item item, @RequestParam String mode) {
        return item.toString();
    }

    @PostMapping("/validated/items")
    @PreAuthorize(OWN_ITEM)
    @Validate({OWNER_IF_SHARED, "note=max:5"})
    String item(@RequestBody Item item, @RequestParam String mode) {
        return item.toString();
    }

    @PostMapping("/plain/items/{mode}")
    @PreAuthorize(OWN_ITEM)
    String plainItemByPath(@PathVariable String mode, @RequestBody Item item) {
        return item.toString();
    }

    @PostMapping("/validated/items/{mode}")
    @PreAuthorize(OWN_ITEM)
    @Validate(OWNER_IF_SHARED)
    String itemByPath(@PathVariable String mode, @RequestBody Item item) {
        return item.toString();
    }

    @PostMapping("/plain/signed")
    @PreAuthorize("#item.owner == authentication.name")
    String plainSigned(@RequestBody Item item, @RequestParam String mode) {
        return item.toString();
    }

    @PostMapping("/validated/signed")
    @PreAuthorize("#item.owner == authentication.name")
    @Validate("owner=exclude_if:mode,anonymous")
    String signed(@RequestBody Item item, @RequestParam String mode) {
        return item.toString();
    }

    @PostMapping("/plain/batches")
    @PreFilter(value = OWN_ITEMS, filterTarget = "items")
    String plainBatch(@RequestBody List<Item> items, @RequestParam String mode) {
        return items.toString();
    }

    @PostMapping("/validated/batches")
    @PreFilter(value = OWN_ITEMS, filterTarget = "items")
    @Validate(NO_NOTES_IF_FAST)
    String batch(@RequestBody List<Item> items, @RequestParam String mode) {
        return items.toString();
    }

    @PostMapping("/plain/guarded")
    @PreAuthorize("@guard.sees(#item)")
    String plainGuarded(@RequestBody Item item, @RequestParam String mode) {
        return guard.compare(item);
    }

    @PostMapping("/validated/guarded")
    @PreAuthorize("@guard.sees(#item)")
    @Validate({OWNER_IF_SHARED, "note=trim"})
    String guarded(@RequestBody Item item, @RequestParam String mode) {
        return guard.compare(item);
    }

    @PostMapping("/plain/guarded-map")
    @PreAuthorize("@guard.sees(#item)")
    String plainGuardedMap(@RequestBody Map<String, Object> item, @RequestParam String mode) {
        return guard.compare(item);
    }

    @PostMapping("/validated/guarded-map")
    @PreAuthorize("@guard.sees(#item)")
    @Validate(OWNER_IF_SHARED)
    String guardedMap(@RequestBody Map<String, Object> item, @RequestParam String mode) {
        return guard.compare(item);
    }
}
