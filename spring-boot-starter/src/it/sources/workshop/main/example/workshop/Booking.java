package example.workshop;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.format.annotation.DateTimeFormat;

@ReturnedAfterCollection
public class Booking {
    @Served
    private String postcode;

    @NotNull
    @DateTimeFormat(iso = DateTimeFormat.ISO.DATE)
    private LocalDate collectOn;

    @DateTimeFormat(iso = DateTimeFormat.ISO.DATE)
    private LocalDate returnOn;

    @Min(1)
    private int hours;

    private List<@NotBlank String> faults = new ArrayList<>();

    public String getPostcode() {
        return postcode;
    }

    public void setPostcode(String postcode) {
        this.postcode = postcode;
    }

    public LocalDate getCollectOn() {
        return collectOn;
    }

    public void setCollectOn(LocalDate collectOn) {
        this.collectOn = collectOn;
    }

    public LocalDate getReturnOn() {
        return returnOn;
    }

    public void setReturnOn(LocalDate returnOn) {
        this.returnOn = returnOn;
    }

    public int getHours() {
        return hours;
    }

    public void setHours(int hours) {
        this.hours = hours;
    }

    public List<String> getFaults() {
        return faults;
    }

    public void setFaults(List<String> faults) {
        this.faults = faults;
    }
}
