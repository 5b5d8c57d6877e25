package example.workshop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import org.springframework.stereotype.Service;
import org.springframework.validation.annotation.Validated;

@Service
@Validated
public class Quotes {
    private final WorkshopProperties workshop;

    Quotes(WorkshopProperties workshop) {
        this.workshop = workshop;
    }

    @Max(1000)
    public int price(@Valid @NotNull Booking booking) {
        return booking.getHours() * workshop.rates().hourly();
    }
}
