package example.workshop;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import org.springframework.format.annotation.DateTimeFormat;

@Entity
public class Bicycle extends NamedEntity {
    @ManyToOne
    private BicycleKind kind;

    @DateTimeFormat(pattern = "dd.MM.yyyy")
    private LocalDate boughtOn;

    public BicycleKind getKind() {
        return kind;
    }

    public void setKind(BicycleKind kind) {
        this.kind = kind;
    }

    public LocalDate getBoughtOn() {
        return boughtOn;
    }

    public void setBoughtOn(LocalDate boughtOn) {
        this.boughtOn = boughtOn;
    }
}
