package example.workshop;

import java.util.Optional;
import org.springframework.data.repository.CrudRepository;

public interface BicycleKinds extends CrudRepository<BicycleKind, Integer> {
    Optional<BicycleKind> findByName(String name);
}
