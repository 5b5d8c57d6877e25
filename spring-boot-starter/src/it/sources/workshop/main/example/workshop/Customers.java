package example.workshop;

import org.springframework.data.repository.CrudRepository;

public interface Customers extends CrudRepository<Customer, Integer> {}
