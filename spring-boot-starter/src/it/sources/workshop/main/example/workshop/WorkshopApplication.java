package example.workshop;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** A bicycle workshop: customers, their bicycles, and bookings of repairs. */
@SpringBootApplication
@ConfigurationPropertiesScan
public class WorkshopApplication {}
