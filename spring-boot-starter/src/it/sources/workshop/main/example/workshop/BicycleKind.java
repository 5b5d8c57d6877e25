package example.workshop;

import jakarta.persistence.Entity;

@Entity
public class BicycleKind extends NamedEntity {}
